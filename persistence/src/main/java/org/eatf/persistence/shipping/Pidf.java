package org.eatf.persistence.shipping;

import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eatf.persistence.entry.Location;
import org.eatf.persistence.entry.StorableText;
import org.jspecify.annotations.Nullable;

/**
 * Reads the position from a PIDF-LO (RFC 4119): the first point, or centre of a shape, with a circle's radius (RFC
 * 5491), and the first civic address (RFC 5139). A document with a DTD is not read at all.
 */
final class Pidf {

    private static final Pattern POSITION =
            Pattern.compile("([-+]?[0-9.]{1,30})[\\s,]{1,80}([-+]?[0-9.]{1,30})(?:[\\s,].*)?", Pattern.DOTALL);
    private static final Pattern LENGTH = Pattern.compile("[0-9]{1,9}(?:\\.[0-9]{0,30})?");

    private final XMLInputFactory factory = XMLInputFactory.newDefaultFactory();

    Pidf() {
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    }

    /** What cannot be read stays unknown; the INVITE in the trail still has it. */
    Location read(@Nullable String geolocation, String wire) {
        try {
            // Decoded here, since the parser prints its complaints about an encoding to standard error.
            String text = StorableText.ofWire(wire).replace("\ufeff", "").strip();
            return text.contains("<!DOCTYPE") ? Location.byReference(geolocation) : parse(geolocation, text);
        } catch (XMLStreamException | RuntimeException unreadable) {
            return Location.byReference(geolocation);
        }
    }

    private Location parse(@Nullable String geolocation, String text) throws XMLStreamException {
        XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
        Map<String, String> found = new HashMap<>();
        int shapes = 0;
        boolean inRing = false;
        while (xml.hasNext()) {
            int event = xml.next();
            if (xml.hasName() && xml.getLocalName().equals("LinearRing")) {
                // A polygon's corner is not where the caller is.
                inRing = event == XMLStreamConstants.START_ELEMENT;
            } else if (event == XMLStreamConstants.START_ELEMENT && !inRing) {
                switch (xml.getLocalName()) {
                    case "pos", "coordinates" -> {
                        found.putIfAbsent("pos", xml.getElementText().strip());
                        shapes++;
                    }
                    case "radius" ->
                        found.putIfAbsent(
                                "radius" + shapes, xml.getElementText().strip());
                    case "civicAddress" -> found.putIfAbsent("civic", civicAddress(xml));
                    default -> {}
                }
            }
        }
        return locate(
                geolocation, found.getOrDefault("pos", ""), found.getOrDefault("radius1", ""), found.get("civic"));
    }

    private static Location locate(@Nullable String geolocation, String pos, String radius, @Nullable String civic) {
        Matcher numbers = POSITION.matcher(pos);
        if (numbers.matches()) {
            // Adding zero turns a negative zero into the one that every stored form keeps.
            double latitude = Double.parseDouble(numbers.group(1)) + 0.0;
            double longitude = Double.parseDouble(numbers.group(2)) + 0.0;
            if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) {
                Double metres = LENGTH.matcher(radius).matches() ? Double.valueOf(radius) : null;
                return new Location(geolocation, latitude, longitude, metres, civic);
            }
        }
        return new Location(geolocation, null, null, null, civic);
    }

    private static String civicAddress(XMLStreamReader xml) throws XMLStreamException {
        StringJoiner parts = new StringJoiner(", ");
        String name = "";
        StringBuilder value = new StringBuilder();
        int depth = 1;
        while (depth > 0) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
                name = xml.getLocalName();
                value.setLength(0);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
                if (!value.toString().isBlank()) {
                    parts.add(name + "=" + value.toString().strip());
                }
                value.setLength(0);
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                value.append(xml.getText());
            }
        }
        return parts.toString();
    }
}
