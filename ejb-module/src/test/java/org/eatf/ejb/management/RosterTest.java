package org.eatf.ejb.management;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.ejb.management.FakeMembers.member;
import static org.eatf.ejb.management.FakeMembers.report;

import java.util.List;
import java.util.Map;
import org.eatf.ejb.cluster.internal.MemberLink.Member;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RosterTest {
    private static final String NUMBER = "eatf.e-stn-sr";

    private final FakeMembers link = new FakeMembers("a");
    private long now;
    private final Roster roster = new Roster(link, () -> now);

    @Test
    void aNodeHasFiguresOnlyWhileItsReportsAreFresh() {
        link.missing.add("b:7800");
        assertThat(rows()).containsExactly("b:7800 missing, no figures, not asked");

        link.missing.clear();
        link.others.add(member("b"));
        assertThat(rows()).containsExactly("b unreported, no figures, asked");

        roster.hear("b", report("b", Map.of()));
        now += Roster.FRESH.toNanos();
        assertThat(rows()).containsExactly("b serving, figures, asked");

        now++;
        assertThat(rows()).containsExactly("b silent, no figures, not asked");

        link.others.clear();
        link.missing.add("b:7800");
        assertThat(rows()).containsExactly("b missing, no figures, not asked");
    }

    @Test
    void aProcessOfTheReleaseIsNotCreditedWithItsPredecessorsReport() {
        link.others.add(member("b"));
        roster.hear("b", report("b", Map.of()));

        link.others.set(0, new Member("next", "b", "b:7800", false));

        assertThat(rows()).containsExactly("b unreported, no figures, not asked");
    }

    @Test
    void onlyANewReportShowsThatAnotherNodeStillServes() {
        link.others.add(member("b"));
        roster.hear("b", report("b", Map.of()));
        long since = ++now;
        assertThat(roster.anyServesSince(since)).isFalse();

        roster.hear("b", report("b", Map.of()));
        assertThat(roster.anyServesSince(since)).isTrue();

        now += Roster.FRESH.toNanos() + 1;
        assertThat(roster.anyServesSince(since)).isFalse();
    }

    @Test
    void onlyADifferenceThatLastsIsADisagreement() {
        link.others.add(member("b"));
        Map<String, String> own = Map.of(NUMBER, "+15555550199");
        Map<String, String> theirs = Map.of(NUMBER, "+15555550100", "eatf.of-a-later-release", "1");

        roster.hear("b", report("b", theirs));
        assertThat(roster.differences(own)).isEqualTo(Map.of(NUMBER, Map.of("b", "+15555550100")));
        assertThat(roster.disagreement(own)).isEmpty();

        now += Roster.SETTLING.toNanos();
        roster.hear("b", report("b", theirs));
        assertThat(roster.disagreement(own)).contains("eatf.e-stn-sr differs on b");

        roster.hear("b", report("b", own));
        assertThat(roster.disagreement(own)).isEmpty();
        roster.hear("b", report("b", theirs));
        assertThat(roster.disagreement(own)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            eatf.bearer-loss-wait  | 8s      | 8000ms   | true
            eatf.bearer-loss-wait  | 8s      | 9s       | false
            eatf.bearer-loss-wait  | 8s      | eight    | false
            eatf.emergency-numbers | 112,911 | 911, 112 | true
            eatf.transfer-redirect | ''      | sip:b    | false
            """)
    void valuesAgreeByTheirMeaning(String key, String one, String other, boolean agree) {
        assertThat(CommonSettings.agree(key, one, other)).isEqualTo(agree);
    }

    private List<String> rows() {
        return roster.others().stream()
                .map(other -> "%s %s, %s, %s"
                        .formatted(
                                other.row().name(),
                                other.row().state(),
                                other.row().health() == null ? "no figures" : "figures",
                                other.member() == null ? "not asked" : "asked"))
                .toList();
    }
}
