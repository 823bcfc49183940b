package org.eatf.callcontrol.fuzz;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.flow.EmergencyCall;
import org.eatf.callcontrol.flow.Node;
import org.eatf.callcontrol.flow.PeerDialog;
import org.eatf.callcontrol.flow.SdpAuthor;
import org.eatf.callcontrol.flow.Streams;
import org.eatf.callcontrol.flow.Tuning;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.SipMessage;

/**
 * A Jazzer target. The input is split at NUL bytes into pieces of headers and body, which take the place of those in each
 * message of a call, its transfer and its return. So every parser is reached through the rules that use it.
 */
public final class CallFuzzer {

    private CallFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        play(new String(input, StandardCharsets.ISO_8859_1));
    }

    /** Throws if call control does, or if state is left when all timers have run. */
    static void play(String input) {
        List<SipMessage> pieces = Stream.of(input.split("\0", 8))
                .map(piece -> SipMessage.parse("-\r\n" + piece))
                .toList();
        List<SipMessage> sent = new ArrayList<>();
        Node node = new Node(
                new SplittableRandom(1),
                (event, effects) -> effects.stream()
                        .filter(Effect.Send.class::isInstance)
                        .forEach(effect -> sent.add(SipMessage.parse(
                                ((Effect.Send) effect).message().toString()))));
        Iterator<SipMessage> next = Stream.generate(pieces::stream)
                .flatMap(piece -> piece)
                .limit(16)
                .toList()
                .iterator();
        Consumer<SipMessage> wire = message -> node.fromWire(new Event.Received(mixed(message, next.next())));
        PeerDialog ue = new PeerDialog("ue", EmergencyCall.instance(EmergencyCall.IMEI));
        PeerDialog msc = new PeerDialog("msc", EmergencyCall.instance(EmergencyCall.IMEI));
        PeerDialog psap = new PeerDialog("psap", "");
        Runnable psapAccepts = () -> last(sent, message -> message.isRequest() && message.is("INVITE"))
                .ifPresent(invite -> wire.accept(described(psap.response(invite, 200), 5000)));

        wire.accept(described(PeerDialog.with(ue.dial("urn:service:sos"), EmergencyCall.ROUTE), 4000));
        psapAccepts.run();
        last(sent, SipMessage::isSuccess).ifPresent(ue::join);
        wire.accept(described(msc.dial("tel:" + Tuning.E_STN_SR), 6000));
        psapAccepts.run();
        last(sent, SipMessage::isSuccess).ifPresent(msc::join);
        wire.accept(PeerDialog.with(msc.request("BYE"), EmergencyCall.NORMAL_UNSPECIFIED));
        wire.accept(described(PeerDialog.with(ue.request("INVITE"), EmergencyCall.HANDOVER_CANCELLED), 4000));
        psapAccepts.run();
        node.calls().forEach(CallControl::summary);
        node.calls().forEach(call -> node.tell(call.id(), new Event.Release("over")));
        node.advanceTo(node.now.plus(Duration.ofMinutes(10)));
        if (!node.isEmpty()) {
            throw new AssertionError("state is left");
        }
    }

    private static SipMessage described(SipMessage message, int port) {
        return PeerDialog.with(message, new SdpAuthor("peer", "192.0.2.9").write(Streams.audio(port)));
    }

    /** The piece's headers go first, so that they are the ones that are read. */
    private static SipMessage mixed(SipMessage message, SipMessage piece) {
        List<Header> headers = new ArrayList<>(piece.headers());
        headers.addAll(message.headers());
        return new SipMessage(message.startLine(), headers, piece.body().isEmpty() ? message.body() : piece.body());
    }

    private static Optional<SipMessage> last(List<SipMessage> sent, Predicate<SipMessage> wanted) {
        return sent.stream().filter(wanted).reduce((earlier, later) -> later);
    }
}
