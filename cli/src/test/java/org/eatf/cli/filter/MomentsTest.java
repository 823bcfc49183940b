package org.eatf.cli.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MomentsTest {
    private final Moments moments =
            new Moments(Clock.fixed(Instant.parse("2026-07-15T22:30:00Z"), ZoneId.of("Europe/Berlin")));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            now                                   | 2026-07-15T22:30:00Z
            2h                                    | 2026-07-15T20:30:00Z
            -2H                                   | 2026-07-15T20:30:00Z
            1h30m                                 | 2026-07-15T21:00:00Z
            500ms                                 | 2026-07-15T22:29:59.500Z
            90 Minutes ago                        | 2026-07-15T21:00:00Z
            2 days                                | 2026-07-13T22:30:00Z
            1w                                    | 2026-07-08T22:30:00Z
            2026-03-04T14:30:15Z                  | 2026-03-04T14:30:15Z
            2026-03-04t14:30z                     | 2026-03-04T14:30:00Z
            2026-03-04 14:30                      | 2026-03-04T13:30:00Z
            '  2026-03-04   9:05 '                | 2026-03-04T08:05:00Z
            2026-03-04 14:30:15.25+00             | 2026-03-04T14:30:15.250Z
            2026-03-04T14:30:15-05:00             | 2026-03-04T19:30:15Z
            2026-03-04 14:30 +0530                | 2026-03-04T09:00:00Z
            2026-03-04 14:30 UTC+5:30             | 2026-03-04T09:00:00Z
            2026-03-04 14:30 utc                  | 2026-03-04T14:30:00Z
            2026-03-04 14:30 America/New_York     | 2026-03-04T19:30:00Z
            2026-03-04T14:30+01:00[Europe/Berlin] | 2026-03-04T13:30:00Z
            20260304T143015Z                      | 2026-03-04T14:30:15Z
            March 4, 2026, 2:30 pm                | 2026-03-04T13:30:00Z
            2026-03-04 12:10am                    | 2026-03-03T23:10:00Z
            2026-10-25T02:30+02:00                | 2026-10-25T00:30:00Z
            yesterday 14:30                       | 2026-07-15T12:30:00Z
            00:10                                 | 2026-07-15T22:10:00Z
            """)
    void readsAPointInTime(String typed, Instant expected) {
        assertThat(moments.parse(typed)).isEqualTo(new Moments.Span(expected, expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            today            | 2026-07-15T22:00:00Z | 2026-07-16T22:00:00Z
            Yesterday        | 2026-07-14T22:00:00Z | 2026-07-15T22:00:00Z
            2026-03-04       | 2026-03-03T23:00:00Z | 2026-03-04T23:00:00Z
            2026-03-04Z      | 2026-03-04T00:00:00Z | 2026-03-05T00:00:00Z
            2026-03-04-05:00 | 2026-03-04T05:00:00Z | 2026-03-05T05:00:00Z
            2026/3/4         | 2026-03-03T23:00:00Z | 2026-03-04T23:00:00Z
            20260304         | 2026-03-03T23:00:00Z | 2026-03-04T23:00:00Z
            4 Mar 2026       | 2026-03-03T23:00:00Z | 2026-03-04T23:00:00Z
            25.12.2026       | 2026-12-24T23:00:00Z | 2026-12-25T23:00:00Z
            12/25/2026       | 2026-12-24T23:00:00Z | 2026-12-25T23:00:00Z
            03/03/2026       | 2026-03-02T23:00:00Z | 2026-03-03T23:00:00Z
            2026-03-29       | 2026-03-28T23:00:00Z | 2026-03-29T22:00:00Z
            2026-02          | 2026-01-31T23:00:00Z | 2026-02-28T23:00:00Z
            """)
    void aDayOrMonthLastsToItsEnd(String typed, Instant start, Instant end) {
        assertThat(moments.parse(typed)).isEqualTo(new Moments.Span(start, end));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            03/04/2026            | is ambiguous: write 2026-03-04 or 2026-04-03
            03.04.2026 14:30      | is ambiguous: write 2026-03-04 or 2026-04-03
            03/04/26              | is ambiguous
            3/4                   | is ambiguous
            2                     | is ambiguous
            2M                    | is ambiguous
            last monday           | is ambiguous
            2026-03-04 14:30 CST  | is ambiguous: for CST
            2026-10-25 02:30      | write 2026-10-25T02:30+02:00 or 2026-10-25T02:30+01:00
            2026-03-29 02:30      | the clocks of Europe/Berlin skip that time
            2026-02-30            | does not exist
            2026-03-04 25:00      | does not exist
            2026-03-04 14:00 pm   | does not exist
            2026-03-04 14:30 Mars | names no known time zone
            999999999w            | lies before 1970
            4 Smarch 2026         | is not a time
            soon                  | is not a time
            ''                    | is not a time
            """)
    void refusesByNameWhatIsNoTimeOrSeveral(String typed, String why) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> moments.parse(typed))
                .withMessageStartingWith("'" + typed + "' ")
                .withMessageContaining(why);
    }
}
