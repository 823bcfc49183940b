package org.eatf.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsFileTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void givesTheSameResultHoweverItWasSaved(String encoding) throws IOException {
        String text = "eatf.node = a \t\n\n  # Zürich\neatf.db.password:\u00A0süß\u00A0\neatf.e-stn-sr=+1,\\\n  +2";
        for (String mark : List.of("", "\uFEFF")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                assertThat(read(mark + text.replace("\n", lineEnd), Charset.forName(encoding)))
                        .isEqualTo(Map.of("eatf.node", "a", "eatf.db.password", "süß", "eatf.e-stn-sr", "+1,+2"));
            }
        }
    }

    @Test
    void aLegacyCodePageIsHarmlessInACommentAndRefusedInAValue() throws IOException {
        assertThat(read("# Zürich\neatf.node=a\n", ISO_8859_1)).containsEntry("eatf.node", "a");
        assertThatThrownBy(() -> read("eatf.node=a\neatf.db.password=süß\n", ISO_8859_1))
                .hasMessageContainingAll("line 2", "save the file as UTF-8");
    }

    @Test
    void aKeyWithTwoValuesIsRefused() {
        assertThatThrownBy(() -> read("eatf.node=a\neatf.node=b\n", ISO_8859_1))
                .hasMessageContainingAll("eatf.node is set a second time", "line 2");
    }

    @Test
    void onePairOfQuotesAroundAValueIsDropped() throws IOException {
        assertThat(read("eatf.node=\"a\"\neatf.db.password='\" b\"'\neatf.db.user=\"c\n", ISO_8859_1))
                .isEqualTo(Map.of("eatf.node", "a", "eatf.db.password", "\" b\"", "eatf.db.user", "\"c"));
    }

    @Test
    void anEmptyFileSetsNothing() throws IOException {
        assertThat(read("", ISO_8859_1)).isEmpty();
    }

    private Map<String, String> read(String text, Charset charset) throws IOException {
        return SettingsFile.read(Files.write(directory.resolve("eatf.properties"), text.getBytes(charset)));
    }
}
