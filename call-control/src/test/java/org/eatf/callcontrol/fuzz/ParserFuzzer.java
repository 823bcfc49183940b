package org.eatf.callcontrol.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eatf.callcontrol.flow.SdpAuthor;
import org.eatf.callcontrol.flow.Streams;
import org.eatf.callcontrol.identity.DeviceId;
import org.eatf.callcontrol.identity.Identities;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.SipUri;
import org.eatf.callcontrol.sdp.Agreement;
import org.eatf.callcontrol.sdp.Answers;
import org.eatf.callcontrol.sdp.ConflictPolicy;
import org.eatf.callcontrol.sdp.PayloadHistory;
import org.eatf.callcontrol.sdp.Sdp;
import org.eatf.callcontrol.sdp.StreamMap;

/** A Jazzer target that gives the same text to each parser: message, headers, URI, multipart, Reason, instance id and SDP. */
public final class ParserFuzzer {

    private static final Sdp PLAIN =
            new Sdp(new SdpAuthor("peer", "192.0.2.9").write(Streams.video(2), Streams.audio(4)));

    private ParserFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        read(new String(input, StandardCharsets.ISO_8859_1));
    }

    /** Returns all that the parsers made of it. */
    static List<Object> read(String text) {
        List<Object> results = new ArrayList<>(message(SipMessage.parse(text)));
        results.addAll(message(SipMessage.request("INVITE", "sip:a")
                .plus("Contact", text)
                .plus("Reason", text)
                .withBody("multipart/mixed;boundary=b", text)));
        SipUri uri = SipUri.parse(text);
        results.addAll(Arrays.asList(
                uri.number(), uri.isLoose(), uri.isAt(uri), HeaderText.uri(text), HeaderText.withTag(text, "t")));
        Sdp sdp = new Sdp(text);
        results.addAll(List.of(sdp(sdp, PLAIN), sdp(PLAIN, sdp), sdp(sdp, sdp)));
        return results;
    }

    private static List<Object> message(SipMessage message) {
        return Arrays.asList(
                message.method(),
                message.status(),
                message.cseq(),
                message.branch(),
                message.requestUri(),
                message.response(480, "t").toString(),
                message.isReliableProvisional(),
                message.hasReason("SIP", 487),
                message.withoutToken("Require", "100rel"),
                DeviceId.of(message),
                Identities.caller(message),
                Identities.cell(message),
                Identities.icid(message),
                Sdp.of(message),
                PLAIN.into(message));
    }

    private static List<Object> sdp(Sdp offer, Sdp answer) {
        Agreement agreement = Agreement.of(offer, answer, true);
        PayloadHistory history = PayloadHistory.EMPTY.after(agreement);
        StreamMap placed = StreamMap.EMPTY.placing(answer, agreement);
        return Arrays.asList(
                history.resolve(answer, ConflictPolicy.PRUNE),
                history.explanation(agreement),
                Answers.standIn(offer, answer),
                placed.offerToRemote(answer, offer).following(offer),
                placed.answerToAccess(offer, answer),
                placed.answerToRemote(answer, offer),
                placed.followingSpeech(offer, answer.speechIndex())
                        .revealing(offer, 1)
                        .offerToAccess(offer, answer.media()));
    }
}
