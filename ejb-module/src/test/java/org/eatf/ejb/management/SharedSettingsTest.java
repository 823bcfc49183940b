package org.eatf.ejb.management;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eatf.settings.internal.Revision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedSettingsTest {
    private static final String FORMAT_1 = """
            # The cluster's changes of settings that this node has taken. Format 1.
            eatf.a 5 =1, 2
            eatf.b 6
            eatf.c 7 =
            """;
    private static final Map<String, Revision> SAMPLE =
            Map.of("eatf.a", new Revision(5, "1, 2"), "eatf.b", new Revision(6, null), "eatf.c", new Revision(7, ""));

    private final List<String> applied = new ArrayList<>();

    @TempDir
    private Path folder;

    @Test
    void aChangeIsAppliedOnceEvenAcrossARestart() {
        open().merge(SAMPLE);
        assertThat(folder.resolve("shared-settings")).hasContent(FORMAT_1);

        open().merge(SAMPLE);

        assertThat(applied)
                .containsExactlyInAnyOrder("(cluster) eatf.a=1, 2", "(cluster) eatf.b=null", "(cluster) eatf.c=");
    }

    @Test
    void anOlderChangeDoesNotUndoAResetAndANewOneOutranksAClockThatWasAhead() {
        SharedSettings shared = open();
        shared.merge(Map.of("eatf.a", new Revision(Long.MAX_VALUE / 100, null)));

        assertThat(shared.take("olga", "eatf.a", new Revision(5, "old"))).isFalse();
        assertThat(shared.take("olga", "eatf.a", shared.next("eatf.a", "new"))).isTrue();
        assertThat(applied).containsExactly("(cluster) eatf.a=null", "olga eatf.a=new");
    }

    @Test
    void aValueThatIsRefusedHoldsUpNoOther() {
        SharedSettings shared = open();

        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> shared.merge(Map.of("eatf.a", new Revision(1, "bad"), "eatf.b", new Revision(1, "2"))))
                .withMessage("eatf.a is bad");
        assertThat(shared.revisions()).containsOnlyKeys("eatf.b");
    }

    @Test
    void aChangeOnANodeAloneIsNotTheClustersWhenItJoins() {
        SharedSettings alone = new SharedSettings(folder, false, (user, key, value) -> applied.add(value));

        assertThat(alone.take("olga", "eatf.a", alone.next("eatf.a", "a trial")))
                .isTrue();

        assertThat(applied).containsExactly("a trial");
        assertThat(open().revisions()).isEmpty();
    }

    @Test
    void aDamagedFileIsLearntAnew() throws IOException {
        Files.writeString(folder.resolve("shared-settings"), "\0\0\0");

        open().merge(SAMPLE);

        assertThat(open().revisions()).isEqualTo(SAMPLE);
    }

    private SharedSettings open() {
        return new SharedSettings(folder, true, (user, key, value) -> {
            if ("bad".equals(value)) {
                throw new IllegalArgumentException(key + " is bad");
            }
            applied.add(user + " " + key + "=" + value);
        });
    }
}
