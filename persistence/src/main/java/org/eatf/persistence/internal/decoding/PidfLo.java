package org.eatf.persistence.internal.decoding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.eatf.persistence.entry.StorableText;

/**
 * The locations of a PIDF-LO (RFC 4119, 5139, 5491).
 *
 * @param places best first: those of devices, then of tuples, then of persons (RFC 5491 section 3, rule 8)
 * @param problems what could not be read
 */
public record PidfLo(List<Place> places, List<String> problems) {

    private static final int LONGEST_DOCUMENT = 256 * 1024;
    private static final int LONGEST_ADDRESS = 2000;
    private static final int MOST_PLACES = 16;
    private static final int MOST_PROBLEMS = 4;

    public PidfLo {
        places = List.copyOf(places);
        problems = List.copyOf(problems);
    }

    /** Reads a document of one char per byte. It never throws, and any thread may call it. */
    public static PidfLo read(String wire) {
        if (wire.length() > LONGEST_DOCUMENT) {
            return new PidfLo(List.of(), List.of("the PIDF-LO is longer than 256 KiB"));
        }
        Search search = new Search();
        try {
            Element root = Element.parse(XmlText.of(wire, search.problems::add));
            List<Element> ranked = new ArrayList<>(root.name().equals("presence") ? root.children() : List.of(root));
            ranked.sort(Comparator.comparingInt(PidfLo::rank));
            ranked.forEach(search::visit);
        } catch (Undecodable unreadable) {
            search.problems.add(unreadable.problem());
        }
        return new PidfLo(
                search.places, search.problems.stream().limit(MOST_PROBLEMS).toList());
    }

    private static int rank(Element holder) {
        return switch (holder.name()) {
            case "device" -> 0;
            case "tuple" -> 1;
            case "person" -> 2;
            default -> 3;
        };
    }

    private static final class Search {

        final List<Place> places = new ArrayList<>();
        final Set<String> problems = new LinkedHashSet<>();

        void visit(Element element) {
            switch (element.name()) {
                // An address in these is a provider's.
                case "provided-by", "usage-rules" -> {}
                // Its reference point is not where the caller is. The baseline beside it is (RFC 7035).
                case "relative-location" -> problems.add("a relative location is not read");
                case "pos", "posList", "coordinates" -> problems.add("a shape is not one of RFC 5491");
                case "civicAddress" -> addAddress(element);
                default -> {
                    if (Shapes.isShape(element)) {
                        addShape(element);
                    } else {
                        element.children().forEach(this::visit);
                    }
                }
            }
        }

        private void addShape(Element shape) {
            try {
                if (hasRoom()) {
                    places.add(Shapes.read(shape));
                }
            } catch (Undecodable unreadable) {
                problems.add("the " + shape.name() + " is not read: " + unreadable.problem());
            }
        }

        private void addAddress(Element address) {
            StringJoiner parts = new StringJoiner(", ");
            addParts(address, parts);
            if (parts.length() == 0 || !hasRoom()) {
                return;
            }
            String text = parts.toString();
            if (text.length() > LONGEST_ADDRESS) {
                problems.add("a civic address is cut to " + LONGEST_ADDRESS + " characters");
                text = StorableText.of(text.substring(0, LONGEST_ADDRESS - 1)) + '…';
            }
            places.add(new Place("civic", null, null, null, text));
        }

        private static void addParts(Element parent, StringJoiner parts) {
            for (Element part : parent.children()) {
                if (!part.text().isEmpty()) {
                    parts.add(part.name() + "=" + part.text());
                }
                addParts(part, parts);
            }
        }

        private boolean hasRoom() {
            if (places.size() == MOST_PLACES) {
                problems.add("only the first " + MOST_PLACES + " locations are read");
            }
            return places.size() < MOST_PLACES;
        }
    }
}
