package org.eatf.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.cyclonedx.exception.GeneratorException;
import org.cyclonedx.exception.ParseException;

/** Goes through the files of the package, and fails the build at a library whose licence nobody has stated. */
public final class Inventory {
    private static final Pattern WILDFLYS_OWN = Pattern.compile("wildfly/(modules/system/|bin/|jboss-modules.jar).*");

    private final List<Part> resolved;
    private final List<Part> wildfly;
    private final List<Part> declared;

    Inventory(List<Part> resolved, List<Part> wildfly, List<Part> declared) {
        this.resolved = resolved;
        this.wildfly = wildfly;
        this.declared = declared;
    }

    /** Takes the directory of the package, the bill of Maven's dependencies, and the EATF's version. */
    public static void main(String[] arguments) throws IOException, ParseException, GeneratorException {
        Path directory = Path.of(arguments[0]);
        List<Part> parts = new Inventory(
                        Sources.resolvedByMaven(Path.of(arguments[1])),
                        Sources.listedByWildFly(directory.resolve("wildfly/docs/licenses/licenses.xml")),
                        Sources.declared())
                .partsAmong(Jar.under(directory));
        Files.writeString(directory.resolve("bom.cdx.json"), BillOfMaterials.of(arguments[2], parts));
        Files.writeString(directory.resolve("THIRD-PARTY-NOTICES.md"), Notices.of(arguments[2], parts));
    }

    /** Each version of each part once, in the order of their names. */
    List<Part> partsAmong(List<Jar> jars) {
        TreeSet<Part> parts = new TreeSet<>(Comparator.comparing(Part::id).thenComparing(Part::version));
        jars.stream()
                .filter(jar -> !WILDFLYS_OWN.matcher(jar.place()).matches())
                .forEach(jar -> parts.add(identify(jar)));
        for (Part part : wildfly) {
            parts.add(jars.stream()
                    .filter(jar -> jar.name().equals(part.name() + "-" + part.version()))
                    .findFirst()
                    .map(part::in)
                    .orElse(part));
        }
        declared.stream().filter(part -> part.group().isEmpty()).forEach(parts::add);
        return new ArrayList<>(parts);
    }

    private Part identify(Jar jar) {
        return resolved.stream()
                .filter(part -> part.sha256().equals(jar.sha256()))
                .findFirst()
                .map(this::asDeclared)
                .or(() -> byFileName(jar))
                .filter(part -> !part.licences().isEmpty())
                .map(part -> part.in(jar))
                .orElseThrow(() -> new IllegalStateException("No licence is known for " + jar.place()
                        + ". If an earlier build left it, run mvn clean. Else state it in declared.txt."));
    }

    private Part asDeclared(Part found) {
        return declared.stream()
                .filter(part -> part.id().equals(found.id()))
                .findFirst()
                .map(part -> part.atVersion(found.version()))
                .orElse(found);
    }

    private Optional<Part> byFileName(Jar jar) {
        return declared.stream()
                .filter(part -> !part.group().isEmpty() && jar.name().matches(Pattern.quote(part.name()) + "-\\d.*"))
                .findFirst()
                .map(part -> part.atVersion(jar.name().substring(part.name().length() + 1)));
    }
}
