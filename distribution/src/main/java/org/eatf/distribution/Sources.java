package org.eatf.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.cyclonedx.exception.ParseException;
import org.cyclonedx.model.Component;
import org.cyclonedx.model.Hash;
import org.cyclonedx.model.LicenseChoice;
import org.cyclonedx.parsers.JsonParser;
import org.cyclonedx.util.LicenseResolver;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** The three places that tell what a part is, and under which licence. */
final class Sources {
    private Sources() {}

    /** The dependencies of the EAR and the command, from the bill that CycloneDX's Maven plugin wrote. */
    static List<Part> resolvedByMaven(Path bom) throws ParseException {
        return new JsonParser()
                .parse(bom.toFile()).getComponents().stream()
                        .map(component -> new Part(
                                component.getGroup(),
                                component.getName(),
                                component.getVersion(),
                                names(component.getLicenses()),
                                "",
                                sha256(component)))
                        .toList();
    }

    /** WildFly lists all that it could hold, and gives a version only to what was provisioned. */
    static List<Part> listedByWildFly(Path licencesXml) throws IOException {
        try {
            Element list = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(licencesXml.toFile())
                    .getDocumentElement();
            return elements(list, "dependency")
                    .filter(entry -> !text(entry, "version").equals("Not Installed"))
                    .map(entry -> new Part(
                            text(entry, "groupId"),
                            text(entry, "artifactId"),
                            text(entry, "version"),
                            elements(entry, "license")
                                    .flatMap(licence -> spdx(text(licence, "name")))
                                    .toList(),
                            "",
                            ""))
                    .toList();
        } catch (SAXException | ParserConfigurationException e) {
            throw new IOException("cannot read " + licencesXml + ": " + e.getMessage(), e);
        }
    }

    /** The entries of declared.txt. */
    static List<Part> declared() throws IOException {
        try (InputStream in = requireNonNull(Sources.class.getResourceAsStream("declared.txt"))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(Sources::declaration)
                    .toList();
        }
    }

    private static Part declaration(String line) {
        String[] fields = (line + "|").split("\\s*\\|\\s*", -1);
        String[] coordinates = (fields[0] + ":").split(":", -1);
        return new Part(
                coordinates[0], coordinates[1], coordinates[2], List.of(fields[1].split("; ", -1)), fields[2], "");
    }

    private static Stream<String> spdx(String name) {
        List<String> ids = names(LicenseResolver.resolve(name, false));
        return ids.isEmpty() ? Stream.of(name) : ids.stream();
    }

    private static List<String> names(@Nullable LicenseChoice choice) {
        if (choice == null) {
            return List.of();
        }
        if (choice.getExpression() != null) {
            return List.of(choice.getExpression().getValue());
        }
        return choice.getLicenses() == null
                ? List.of()
                : choice.getLicenses().stream()
                        .map(licence -> requireNonNullElse(licence.getId(), licence.getName()))
                        .toList();
    }

    private static String sha256(Component component) {
        return requireNonNullElse(component.getHashes(), List.<Hash>of()).stream()
                .filter(hash -> hash.getAlgorithm().equals(Hash.Algorithm.SHA_256.getSpec()))
                .map(Hash::getValue)
                .findFirst()
                .orElse("");
    }

    private static Stream<Element> elements(Element parent, String tag) {
        NodeList found = parent.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i));
    }

    private static String text(Element parent, String tag) {
        return parent.getElementsByTagName(tag).item(0).getTextContent().strip();
    }
}
