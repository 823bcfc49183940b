package org.eatf.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsPageTest {
    private static final Path PAGE = Path.of("../docs/settings.md");
    private static final Pattern ROW =
            Pattern.compile("(?m)^\\| `(eatf\\.\\S+)` \\| (?:`(.*?)`|[^|`]+) \\| (yes |)\\|");

    @Test
    void listsEverySettingWithItsDefaultAndWhetherItIsLive() throws IOException {
        List<String> documented = ROW.matcher(Files.readString(PAGE))
                .results()
                .map(row ->
                        row.group(1) + " " + row.group(2) + " " + !row.group(3).isEmpty())
                .toList();

        assertThat(documented)
                .containsExactlyInAnyOrderElementsOf(Catalogue.all().stream()
                        .map(setting ->
                                setting.key() + " " + setting.defaultText().orElse(null) + " " + setting.live())
                        .toList());
    }

    @Test
    void itsExampleIsAValidFile(@TempDir Path dataDir) throws IOException {
        String example = Files.readString(PAGE).split("```properties\n")[1].split("```")[0];
        Files.writeString(dataDir.resolve("eatf.properties"), example);

        assertThat(Settings.load(Map.of("EATF_DATA_DIR", dataDir.toString())).get(Catalogue.E_STN_SR))
                .containsExactly("+15555550123");
    }
}
