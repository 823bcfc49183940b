package org.eatf.sip.text;

import java.util.Objects;

/** The messages that a transaction writes by itself, from the lines of the request. */
public final class Derived {
    private static final String CRLF = "\r\n";
    private static final String END = "Content-Length: 0\r\n\r\n";

    private Derived() {}

    public static SipText trying(SipText invite) {
        return response(invite, "100 Trying", "");
    }

    /** Its To tag follows from the request, so that a repeat gets the same answer without state (RFC 3261 8.2.7). */
    public static SipText refusal(SipText request, Refusal refusal) {
        String tag = request.toTag().isEmpty() ? ";tag=" + tagOf(request, refusal) : "";
        return response(request, refusal.status() + " " + refusal.reason(), tag);
    }

    /** Whether an ACK is for a refusal of this kind, which its To tag shows. */
    public static boolean acknowledges(SipText ack, Refusal refusal) {
        return ack.toTag().equals(tagOf(ack, refusal));
    }

    private static String tagOf(SipText request, Refusal refusal) {
        return refusal.status() + "-" + Integer.toHexString(Objects.hash(request.callId(), request.sequence()));
    }

    private static SipText response(SipText request, String status, String tag) {
        StringBuilder out =
                new StringBuilder(512).append("SIP/2.0 ").append(status).append(CRLF);
        for (Head.Line line : request.head().lines()) {
            switch (line.field()) {
                case VIA, FROM, CALL_ID, CSEQ, TIMESTAMP ->
                    copy(request, line, out).append(CRLF);
                case TO -> copy(request, line, out).append(tag).append(CRLF);
                default -> {}
            }
        }
        return SipText.of(out.append(END));
    }

    /** RFC 3261 17.1.1.3. */
    public static SipText ack(SipText invite, SipText failure) {
        return follower("ACK", invite, failure);
    }

    /** RFC 3261 9.1. */
    public static SipText cancel(SipText invite) {
        return follower("CANCEL", invite, invite);
    }

    private static SipText follower(String method, SipText invite, SipText sourceOfTo) {
        Head head = invite.head();
        StringBuilder out = new StringBuilder(512);
        out.append(method).append(' ').append(invite.requestUri()).append(" SIP/2.0\r\n");
        out.append("Via:").append(head.firstValue(Objects.requireNonNull(head.first(Field.VIA))));
        out.append("\r\nMax-Forwards: 70\r\n");
        for (Head.Line line : head.lines()) {
            if (line.field() == Field.ROUTE || line.field() == Field.FROM || line.field() == Field.CALL_ID) {
                copy(invite, line, out).append(CRLF);
            }
        }
        copy(sourceOfTo, Objects.requireNonNull(sourceOfTo.head().first(Field.TO)), out)
                .append(CRLF);
        out.append("CSeq: ")
                .append(invite.sequence())
                .append(' ')
                .append(method)
                .append(CRLF);
        return SipText.of(out.append(END));
    }

    private static StringBuilder copy(SipText message, Head.Line line, StringBuilder out) {
        return out.append(message.text(), line.start(), line.end());
    }
}
