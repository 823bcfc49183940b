package org.eatf.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShippedSettingsTest {
    @Test
    void theFileIsValidWithEveryExampleSwitchedOn(@TempDir Path dataDir) throws IOException {
        String shipped = Files.readString(Path.of("src/main/package/etc/eatf.properties"));
        Files.writeString(dataDir.resolve("eatf.properties"), shipped.replace("\n#eatf.", "\neatf."));

        Settings settings = Settings.load(Map.of("EATF_DATA_DIR", dataDir.toString()));

        assertThat(settings.get(Catalogue.E_STN_SR)).containsExactly("+15555550123");
        assertThat(settings.get(Catalogue.DB_URL)).contains("sslmode=verify-full");
    }
}
