package org.eatf.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTextTest {
    @Test
    void fifteenDigitsMayBeAnything() {
        assertThat(SearchText.of("352099001761481").inWords())
                .containsExactly(
                        "caller ending in 352099001761481",
                        "IMEI 35209900176148",
                        "IMSI 352099001761481",
                        "SIP Call-ID 352099001761481",
                        "ICID 352099001761481",
                        "id beginning with 352099001761481");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            +1 (555) 555-0100                 | caller +1 (555) 555-0100
            <urn:gsma:imei:35209900-176148-0> | IMEI 35209900176148
            imsi-001010123456789              | IMSI 001010123456789
            Call-ID: a84b@pc33.example        | SIP Call-ID a84b@pc33.example
            "1234bc9876e"                     | ICID 1234bc9876e
            3FA9                              | id beginning with 3FA9
            """)
    void aPastedValueIsReadAsItsFilterReadsIt(String text, String reading) {
        assertThat(SearchText.of(text).inWords()).contains(reading);
    }

    @Test
    void aReadingThatCannotBeIsLeftOut() {
        assertThat(SearchText.of("1*").inWords()).containsExactly("SIP Call-ID 1*", "ICID 1*");
    }
}
