package org.eatf.distribution;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The parts as a page for people. */
final class Notices {
    private Notices() {}

    static String of(String version, List<Part> parts) {
        return """
                # Third-party notices

                EATF %s holds the %d parts below, each unchanged and under its own licence. `bom.cdx.json` lists the
                same for tools. Where a part names several licences, its own notices say whether you may choose.

                - A jar's copyright notices are inside it, under `META-INF`, where its authors put any.
                - The texts of the Apache, BSD, Eclipse, GNU and MIT licences are in `wildfly/docs/licenses`. That of any
                  SPDX id is at `https://spdx.org/licenses/ID`.
                - A part named `group:name` is the Maven artifact of that name, which is also how to find its source.

                ## Parts that name a copyleft licence

                %s
                ## Other parts

                %s""".formatted(
                version, parts.size(), table(parts, Part::namesCopyleft), table(parts, part -> !part.namesCopyleft()));
    }

    private static String table(List<Part> parts, Predicate<Part> chosen) {
        return parts.stream()
                .filter(chosen)
                .map(part -> "| `%s` | %s | %s | %s |\n"
                        .formatted(part.id(), part.version(), String.join("; ", part.licences()), part.remark()))
                .collect(Collectors.joining(
                        "", "| Part | Version | Licence | Remark |\n| --- | --- | --- | --- |\n", ""));
    }
}
