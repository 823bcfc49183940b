package org.eatf.cli.report.internal.call;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.report.query.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reasons are those that call control records. Each step of a call takes a second. */
class CallSentenceTest {
    private static final String MOVED = "200: the call is on the target leg";

    private Instant now = Instant.EPOCH;
    private final Row facts = new Row()
            .put("node", "node-a")
            .put("imei", "35209900176148")
            .put("service", "urn:service:sos")
            .put("started_at", now)
            .put("answered_at", null)
            .put("ended_at", null)
            .put("ended_by", null)
            .put("end_reason", null);
    private final List<Row> transfers = new ArrayList<>();
    private final List<Row> probable = new ArrayList<>();
    private final List<Row> events = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ue   | BYE from the UE                  | the caller hung up
            ue   | BYE from the UE, SIP cause 503   | the caller's side cleared it with SIP cause 503
            msc  | BYE from the MSC, Q.850 cause 16 | the caller hung up
            msc  | BYE from the MSC, Q.850 cause 41 | the MSC cleared it with Q.850 cause 41
            psap | BYE from the PSAP                | the PSAP hung up
            psap | something new                    | the PSAP side ended it (something new)
            eatf | a probe of the source leg got 481 | the EATF ended it because a probe of the source leg got 481
            """)
    void saysWhoEndedAnAnsweredCall(String party, String reason, String ending) {
        answered().ended(party, reason);

        assertThat(sentence()).isEqualTo("The call was answered after 1.0 s and lasted 1.0 s, until " + ending + ".");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ue   | CANCEL from the UE                | the caller's side cancelled it
            ue   | BYE from the UE before the answer | the caller hung up
            psap | the PSAP side answered 486        | the PSAP side refused it with 486
            eatf | the next hop did not answer       | the EATF ended it because the next hop did not answer
            eatf | still ringing, and lost to a crash | the EATF ended it because it was still ringing, and lost to a crash
            """)
    void saysWhyACallWasNotAnswered(String party, String reason, String ending) {
        ended(party, reason);

        assertThat(sentence()).isEqualTo("The call was not answered and ended after 1.0 s, when " + ending + ".");
    }

    @Test
    void aDrainingNodesRefusalIsNotTheEndOfTheCallersAttempt() {
        ended("eatf", "503: the node is draining");

        assertThat(sentence())
                .isEqualTo("The call was refused with 503 because node node-a was draining, so the network may have"
                        + " sent it to another node.");
    }

    @Test
    void claimsNoEndThatWasNotRecorded() {
        assertThat(sentence())
                .isEqualTo("The call has not been answered and has no recorded end: it is still ringing, or was lost"
                        + " with its node.");
        answered().transfer(null, null);
        assertThat(sentence())
                .isEqualTo("The call was answered after 1.0 s, has a transfer with no recorded result, and has no"
                        + " recorded end: it is still up, or was lost with its node.");
    }

    @Test
    void namesTheOperatorAndTheReason() {
        answered().event("call_released", "alice").ended("operator", "503: an open line");

        assertThat(sentence()).endsWith("until an operator (alice) released it with the reason \"503: an open line\".");
    }

    @ParameterizedTest
    @CsvSource({"no transfer followed", "the transfer did not complete"})
    void tellsOfARefusedTransferWhateverTheRecordedReasonSays(String recorded) {
        answered().event("bearer_loss_wait", null).transfer("failed", "500: the PSAP refused the MSC's media");
        ended("eatf", "the source leg was lost, and " + recorded);

        assertThat(sentence())
                .isEqualTo("The call was answered after 1.0 s, was not transferred (the PSAP refused the MSC's media),"
                        + " and lasted 3.0 s, until the EATF ended it because the connection to the caller was lost"
                        + " and no transfer saved it.");
    }

    @Test
    void aMendedRequestAndASecondMscsAreNoFailures() {
        answered().transfer("refused", "488: a clash").transfer("completed", MOVED);
        transfer("refused", "480: the call is on a target leg already").ended("psap", "BYE from the PSAP");

        assertThat(sentence()).contains("1.0 s, was transferred to an MSC, and lasted");
    }

    @Test
    void tellsOfARescue() {
        answered().event("bearer_loss_wait", null).transfer("completed", MOVED);

        assertThat(sentence()).contains("lost its bearer but was rescued by a transfer to an MSC");
    }

    @Test
    void followsACallThereAndBack() {
        answered().transfer("completed", MOVED).event("handover_cancelled", null);
        assertThat(sentence()).contains("was transferred to an MSC, had its handover cancelled, and");
        event("returned", null);
        assertThat(sentence()).contains("was transferred to an MSC, returned to its source leg, and");
        transfer("cancelled", "487: BYE from the MSC before the answer");
        assertThat(sentence()).contains("source leg, was not transferred again (the MSC withdrew its request), and");
        transfer("completed", MOVED);
        assertThat(sentence()).contains("1.0 s, was transferred to an MSC (2 transfers in all), and");
    }

    @Test
    void putsATransferBeforeTheAnswerFirst() {
        transfer("completed", MOVED).answered();

        assertThat(sentence()).startsWith("The call was transferred to an MSC, was answered after 2.0 s, and");
    }

    @Test
    void putsARefusalBeforeTheAnswerFirst() {
        transfer("refused", "480: transfer before the answer is switched off").answered();

        assertThat(sentence())
                .startsWith("The call was not transferred (transfer before the answer is switched off), was");
    }

    @Test
    void tellsOfAnUnmatchedRequestUnlessItNamesAnotherDevice() {
        answered();
        probable.add(new Row().put("requested_at", next()).put("imei", "49015420323751"));
        assertThat(sentence()).doesNotContain("transferred");
        probable.add(new Row().put("requested_at", next()).put("imei", null));
        assertThat(sentence()).contains("was not transferred (an MSC's request, probably for it, matched no call)");
    }

    @ParameterizedTest
    @CsvSource({
        "urn:service:test.sos, test call",
        "urn:service:sos.ecall.manual, manual eCall",
        "URN:service:sos.ecall.automatic, automatic eCall",
        "urn:service:test.sos.ecall, test eCall"
    })
    void namesTheKindOfCall(String service, String kind) {
        facts.put("service", service);

        assertThat(sentence()).startsWith("The " + kind + " has");
    }

    private CallSentenceTest answered() {
        facts.put("answered_at", next());
        return this;
    }

    private void ended(String party, String reason) {
        facts.put("ended_at", next()).put("ended_by", party).put("end_reason", reason);
    }

    private CallSentenceTest transfer(String result, String reason) {
        transfers.add(
                new Row().put("requested_at", next()).put("result", result).put("reason", reason));
        return this;
    }

    private CallSentenceTest event(String kind, String actor) {
        events.add(new Row().put("at", next()).put("kind", kind).put("actor", actor));
        return this;
    }

    private Instant next() {
        now = now.plusSeconds(1);
        return now;
    }

    private String sentence() {
        return CallSentence.of(
                new CallRecord(facts, transfers, events, List.of(), probable), CallDetails.of(List.of()));
    }
}
