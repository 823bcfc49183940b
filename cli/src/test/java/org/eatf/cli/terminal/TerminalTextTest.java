package org.eatf.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TerminalTextTest {
    @Test
    void spellsOutWhatSteersATerminalOrReordersText() {
        String text = "a\033[2J\r\n\177\233" + Character.toString(0x202e) + Character.toString(0x2028);

        assertThat(TerminalText.safe(text)).isEqualTo("a\\x1b[2J\\x0d\\x0a\\x7f\\x9b\\u{202e}\\u{2028}");
    }

    @Test
    void leavesEveryScriptAlone() {
        assertThat(TerminalText.safe("Zoë 緊急 طوارئ 🚑")).isEqualTo("Zoë 緊急 طوارئ 🚑");
    }
}
