package org.eatf.cli.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.TypeConversionException;

class ImeiConverterTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "35209900176148",
                "352099001761481",
                "3520990017614823",
                "35-209900-176148-1",
                "35 209900 176148 / 23",
                "35209900–176148–0",
                "<urn:gsma:imei:35209900-176148-0>"
            })
    void everyWritingNamesTheSameDevice(String typed) {
        assertThat(new ImeiConverter().convert(typed)).isEqualTo("35209900176148");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "3520990017614", "35209900176148231", "3520990017614O"})
    void refusesAnythingElse(String typed) {
        assertThatThrownBy(() -> new ImeiConverter().convert(typed))
                .isInstanceOf(TypeConversionException.class)
                .hasMessageContaining("'" + typed + "' is not an IMEI");
    }
}
