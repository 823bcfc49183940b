package org.eatf.ejb.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.fact.Outcome;
import org.eatf.callcontrol.fact.Party;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.entry.Origin;
import org.eatf.persistence.entry.Session;
import org.eatf.persistence.internal.DataDisk;
import org.eatf.persistence.shipping.Note;
import org.eatf.sip.wire.Transport;
import org.eatf.sip.wire.WireMessage;
import org.junit.jupiter.api.Test;

class RecorderTest {

    private static final UUID CALL = new UUID(0, 1);
    private static final InetSocketAddress HERE = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5060);

    private final List<Note> notes = new ArrayList<>();
    private final SteppingClock clock = new SteppingClock();
    private final SteppingClock steady = new SteppingClock();
    private final Recorder recorder = new Recorder(notes::add, DataDisk.direct(0), clock, steady, () -> null);

    @Test
    void tiesMessagesOfBothDirectionsToTheirLeg() {
        recorder.saw(wire(true, "ue", "", "INVITE urn:service:sos SIP/2.0\r\n"));
        recorder.fact(clock.now, new Fact.LegOpened(CALL, Leg.SOURCE, "id", "ue"));
        recorder.saw(wire(false, "ue", "eatf", "SIP/2.0 200 OK\r\n"));
        recorder.saw(wire(false, "eatf", "ue", "OPTIONS sip:ue SIP/2.0\r\nCSeq: 1 OPTIONS\r\n"));

        Note.Untied invite = (Note.Untied) notes.get(0);
        assertThat(invite.step()).isEqualTo(Note.Step.BEGINS_WAIT);
        assertThat(notes.get(1)).isEqualTo(new Note.Tie(CALL, "source", invite.legKey()));
        assertThat(ready(Message.class)).extracting(Message::callId).containsExactly(CALL, CALL);
    }

    @Test
    void anInviteBehindPaddingIsKnownAndKeepsItsBytes() {
        String datagram = "\r\n\0INVITE urn:service:sos SIP/2.0\r\n";
        recorder.saw(wire(true, "ue", "", datagram));

        Note.Untied invite = (Note.Untied) notes.get(0);
        assertThat(invite.step()).isEqualTo(Note.Step.BEGINS_WAIT);
        assertThat(invite.message().firstLine()).isEqualTo("INVITE urn:service:sos SIP/2.0");
        assertThat(invite.message().raw()).hasSize(datagram.length());
    }

    @Test
    void whatIsNotSipIsRecordedWithItsFirstLine() {
        String junk = "\r\n\0GET / HTTP/1.1\r\nHost: eatf\r\n\r\n";
        recorder.sawDiscarded(wire(true, "", "", junk));

        assertThat(ready(Message.class).get(0).firstLine()).isEqualTo("GET / HTTP/1.1");
        assertThat(ready(Message.class).get(0).raw()).isEqualTo(junk.getBytes(ISO_8859_1));
    }

    @Test
    void theMethodIsReadAsTheAdaptorReadsIt() {
        recorder.saw(wire(true, "ue", "", " INVITE urn:service:sos SIP/2.0\r\n"));
        recorder.saw(wire(true, "ue", "eatf", "SIP/2.0 200 OK\r\nCSeq: 1 OPTIONS.x\r\n"));
        recorder.saw(wire(true, "ue", "eatf", "sip/2.0 200 OK\r\nCSeq\r\n : 1 OPTIONS\r\n"));

        assertThat(((Note.Untied) notes.get(0)).step()).isEqualTo(Note.Step.BEGINS_WAIT);
        assertThat(notes.get(1)).as("no keep-alive").isInstanceOf(Note.Untied.class);
        assertThat(notes.get(2)).as("a sampled keep-alive").isInstanceOf(Note.Ready.class);
    }

    @Test
    void aLegOutlivesItsCallForAWhileAndMayBeTakenOverByARetry() {
        recorder.fact(clock.now, new Fact.LegOpened(CALL, Leg.SOURCE, "id", "ue"));
        recorder.fact(clock.now, new Fact.CallEnded(CALL, Outcome.REJECTED, Party.PSAP, "422"));
        recorder.saw(wire(true, "ue", "", "INVITE urn:service:sos SIP/2.0\r\n"));
        steady.now = steady.now.plus(Legs.LINGER);
        recorder.housekeep(false);
        recorder.saw(wire(true, "ue", "eatf", "BYE sip:psap SIP/2.0\r\n"));

        assertThat(((Note.Untied) notes.get(2)).step()).isEqualTo(Note.Step.BEGINS_WAIT);
        assertThat(((Note.Untied) notes.get(2)).message().callId()).isEqualTo(CALL);
        assertThat(((Note.Untied) notes.get(3)).message().callId()).isNull();
    }

    @Test
    void aNodeThatDoesNotOwnTheCallTiesByTheTag() {
        recorder.fact(clock.now, new Fact.LegOpened(CALL, Leg.TARGET, "id", "msc"));
        recorder.ownedElsewhere(CALL);
        steady.now = steady.now.plus(Legs.LINGER);
        recorder.housekeep(false);
        String ownTag = CALL.toString().replace("-", "") + "0123456789ab";

        recorder.saw(wire(true, "msc", ownTag, "BYE sip:psap SIP/2.0\r\n"));

        assertThat(ready(Message.class)).extracting(Message::callId).containsExactly(CALL);
        assertThat(ready(Message.class).get(0).leg()).isNull();
    }

    @Test
    void keepAlivesAndJunkAreCountedAndSampledWithinABound() {
        for (int i = 0; i < 500; i++) {
            recorder.saw(wire(true, "peer", "", "OPTIONS sip:eatf SIP/2.0\r\nCSeq: 1 OPTIONS\r\n"));
            recorder.saw(wire(false, "peer", "eatf", "SIP/2.0 200 OK\r\ncseq : 1 OPTIONS\r\n"));
            recorder.sawDiscarded(wire(true, "", "", "\0".repeat(9000)));
        }
        steady.now = steady.now.plus(Sampler.WINDOW);
        recorder.housekeep(false);

        assertThat(notes).hasSize(2 * Sampler.SAMPLES + 2);
        assertThat(ready(Message.class)).allMatch(message -> message.raw().length <= Sampler.SAMPLE_BYTES);
        assertThat(ready(Event.class))
                .extracting(Event::detail)
                .containsExactly(
                        "1000 OPTIONS and their responses outside any call, 10 recorded",
                        "500 discarded messages, 10 recorded");
    }

    @Test
    void aStepOfTheTimeOfDayEndsNeitherALegNorASamplingWindow() {
        recorder.fact(clock.now, new Fact.LegOpened(CALL, Leg.SOURCE, "id", "ue"));
        recorder.fact(clock.now, new Fact.CallEnded(CALL, Outcome.COMPLETED, Party.UE, "BYE"));
        recorder.sawDiscarded(wire(true, "", "", "junk"));

        clock.now = clock.now.minusSeconds(3600);
        recorder.housekeep(false);
        recorder.saw(wire(true, "ue", "eatf", "BYE sip:psap SIP/2.0\r\n"));

        assertThat(ready(Event.class)).isEmpty();
        assertThat(((Note.Untied) notes.get(notes.size() - 1)).message())
                .extracting(Message::callId, Message::at)
                .containsExactly(CALL, clock.now);
    }

    @Test
    void shedCallsAreAllCountedAndRecordedWithinABound() {
        WireMessage invite = wire(true, "ue", "", "INVITE urn:service:sos SIP/2.0\r\n" + "x".repeat(60_000));
        for (int i = 0; i < 5000; i++) {
            recorder.sawShed(invite, wire(false, "ue", "eatf", "SIP/2.0 503 Service Unavailable\r\n"));
        }
        recorder.housekeep(true);

        assertThat(ready(Message.class))
                .hasSize(2 * Recorder.SHED_SAMPLES)
                .allMatch(message -> message.raw().length <= Recorder.SHED_SAMPLE_BYTES);
        assertThat(ready(Event.class))
                .extracting(Event::detail)
                .containsExactly("5000 new calls refused for overload, 300 recorded");
    }

    @Test
    void anInviteIsNoKeepAliveWhateverItsBodySays() {
        recorder.saw(
                wire(true, "ue", "", "INVITE urn:service:sos SIP/2.0\r\nCSeq: 1 INVITE\r\n\r\nCSeq: 1 OPTIONS\r\n"));

        assertThat(notes).singleElement().isInstanceOf(Note.Untied.class);
    }

    @Test
    void aCallersTextIsMadeToFitTheDatabase() {
        String utf8 = new String("Jörg".getBytes(UTF_8), ISO_8859_1);
        recorder.fact(
                clock.now,
                new Fact.CallStarted(CALL, "a\0b", null, utf8, "\u00ff\u00fe", null, "x".repeat(9000), null, null));

        Origin origin = ready(Session.class).get(0).origin();
        assertThat(List.of(origin.instanceId(), origin.caller(), origin.service()))
                .containsExactly("a\ufffdb", "Jörg", "ÿþ");
        assertThat(origin.icid()).hasSize(512).endsWith("…");
    }

    @Test
    void anOperatorsActionCarriesTheUsersName() {
        recorder.operatorAction("carol", OperatorAction.CALL_RELEASED, CALL, "stuck");

        assertThat(ready(Event.class))
                .containsExactly(Event.by("carol", clock.now, CALL, "operator_call_released", "stuck"));
    }

    private static WireMessage wire(boolean inbound, String fromTag, String toTag, String text) {
        return new WireMessage(inbound, Transport.UDP, HERE, HERE, "id", fromTag, toTag, text);
    }

    private <T extends Entry> List<T> ready(Class<T> type) {
        return notes.stream()
                .flatMap(note -> note instanceof Note.Ready ready ? Stream.of(ready.entry()) : Stream.empty())
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }
}
