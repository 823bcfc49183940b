package org.eatf.sip.transaction;

import gov.nist.javax.sip.header.CSeq;
import gov.nist.javax.sip.header.CallID;
import gov.nist.javax.sip.header.From;
import gov.nist.javax.sip.header.MaxForwards;
import gov.nist.javax.sip.header.To;
import gov.nist.javax.sip.header.Via;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.text.ParseException;
import org.eatf.sip.text.SipText;

/** What the reference implementation's state machines are shown of a message. None of it is ever sent. */
final class Outline {

    private Outline() {}

    static SIPRequest request(SipText text) {
        SIPRequest request = new SIPRequest();
        request.setMethod(text.method());
        request.setHeader(via());
        request.setHeader(new CSeq(text.sequence(), text.method()));
        return request;
    }

    /** Adds the headers that are copied into the ACK of a failure. */
    static SIPRequest sentRequest(SipText text) {
        SIPRequest request = request(text);
        request.setHeader(new CallID("outline"));
        request.setHeader(new From());
        request.setHeader(new MaxForwards());
        return request;
    }

    static SIPResponse response(SipText text) {
        SIPResponse response = new SIPResponse();
        try {
            response.setStatusCode(text.status());
        } catch (ParseException e) {
            throw new IllegalArgumentException(e);
        }
        response.setHeader(via());
        response.setHeader(new CSeq(text.sequence(), text.method()));
        response.setHeader(new To());
        return response;
    }

    // Messages are matched to their transaction before a state machine sees them, so one branch serves all.
    private static Via via() {
        try {
            Via via = new Via();
            via.setHost("outline");
            via.setBranch("z9hG4bK");
            return via;
        } catch (ParseException e) {
            throw new IllegalStateException(e);
        }
    }
}
