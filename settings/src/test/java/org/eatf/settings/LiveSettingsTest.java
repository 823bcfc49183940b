package org.eatf.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveSettingsTest {
    private static final String DELAY = "eatf.source-release-delay";

    @TempDir
    Path dataDir;

    @Test
    void aChangeIsPublishedAndOutlastsARestartUntilItIsReset() throws IOException {
        LiveSettings live = start();
        Supplier<Duration> delay = live.derive(settings -> settings.get(Catalogue.SOURCE_RELEASE_DELAY));
        assertThat(delay.get()).hasSeconds(5);

        live.change(DELAY, " 2s ");

        assertThat(delay.get()).hasSeconds(2);
        assertThat(start().current().get(Catalogue.SOURCE_RELEASE_DELAY)).hasSeconds(2);
        assertThat(start().current().source(Catalogue.SOURCE_RELEASE_DELAY)).isEqualTo("live change");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(dataDir.resolve("live.properties"))))
                .isEqualTo("rw-------");

        live.reset(DELAY);

        assertThat(delay.get()).hasSeconds(5);
        assertThat(start().current().source(Catalogue.SOURCE_RELEASE_DELAY)).isEqualTo("environment");
    }

    @Test
    void fractionsAndSpacesAreReadAgainAfterARestart() throws IOException {
        LiveSettings live = start();
        live.change(DELAY, "1.5s");
        live.change("eatf.max-calls", "75\u202f001");
        live.change("eatf.e-stn-sr", "+49 171 000 0199, +49 171 000 0198");

        Settings restarted = start().current();

        assertThat(restarted.get(Catalogue.SOURCE_RELEASE_DELAY)).hasMillis(1500);
        assertThat(restarted.display(Catalogue.SOURCE_RELEASE_DELAY)).isEqualTo("1.5s");
        assertThat(restarted.get(Catalogue.MAX_CALLS)).isEqualTo(75_001);
        assertThat(restarted.get(Catalogue.E_STN_SR)).containsExactly("+491710000199", "+491710000198");
    }

    @Test
    void aRefusedChangeChangesNothing() {
        LiveSettings live = start();
        Settings before = live.current();

        assertThatThrownBy(() -> live.change(DELAY, "soon")).hasMessageContainingAll(DELAY, "soon", "a duration");
        assertThatThrownBy(() -> live.change("eatf.sip.listen", "127.0.0.1:1")).hasMessageContaining("restart");
        assertThatThrownBy(() -> live.change("eatf.delay", "1s")).hasMessageContaining("is not a setting");
        assertThatThrownBy(() -> live.change("eatf.emergency-numbers", "112,\n911"))
                .hasMessageContaining("one line");

        assertThat(live.current()).isSameAs(before);
        assertThat(dataDir).isEmptyDirectory();
    }

    @Test
    void aChangeThatCannotBeStoredIsNotApplied() throws IOException {
        LiveSettings live = start();
        Files.createDirectories(dataDir.resolve("live.properties/in-the-way"));

        assertThatThrownBy(() -> live.change(DELAY, "2s")).isInstanceOf(IOException.class);
        assertThat(live.current().get(Catalogue.SOURCE_RELEASE_DELAY)).hasSeconds(5);
    }

    @Test
    void changesStoredByALaterVersionAreRefused() throws IOException {
        Files.writeString(dataDir.resolve("live.properties"), "eatf.format=2\n");

        assertThatThrownBy(this::start).hasMessageContainingAll("eatf.format is \"2\"", "live.properties");
    }

    private LiveSettings start() {
        return new LiveSettings(
                Settings.load(Map.of("EATF_DATA_DIR", dataDir.toString(), "EATF_SOURCE_RELEASE_DELAY", "5s")));
    }
}
