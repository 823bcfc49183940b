package org.eatf.cli.report.internal.call;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A civic address (RFC 5139, 6848) on one line, in its country's usual order. What has no place there follows it. */
public final class PostalAddress {
    private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_.-]{0,200}=";
    private static final Pattern FIRST_ELEMENT = Pattern.compile(NAME);
    private static final Pattern NEXT_ELEMENT = Pattern.compile(", (?=" + NAME + ")");

    private static final Set<String> POSTCODE_LAST = Set.of("US", "CA", "GB", "UK", "IE", "AU", "NZ", "IN", "ZA", "SG");
    private static final Set<String> NUMBER_FIRST = Set.of("FR", "LU", "MC", "MY", "PH");
    private static final Set<String> LARGEST_FIRST = Set.of("JP", "CN", "KR", "TW");
    private static final Map<String, String> NOTES = Map.of(
            "LMK", "landmark",
            "LOC", "location",
            "PLC", "type of place",
            "PCN", "post town",
            "ADDCODE", "code",
            "RDSEC", "road section",
            "RDBR", "road branch",
            "RDSUBBR", "road sub-branch",
            "MP", "milepost",
            "PN", "pole");

    /** The elements that have not been placed yet. */
    private final List<Map.Entry<String, String>> left = new ArrayList<>();

    private PostalAddress(String stored) {
        NEXT_ELEMENT.splitAsStream(stored).forEach(element -> {
            int equals = element.indexOf('=');
            left.add(Map.entry(element.substring(0, equals), element.substring(equals + 1)));
        });
    }

    /** From the stored form, {@code A3=München, RD=Marienplatz}. Any other text is returned as it is. */
    public static String of(String stored) {
        return FIRST_ELEMENT.matcher(stored).lookingAt() ? new PostalAddress(stored).written() : stored;
    }

    private String written() {
        String country = take("country");
        String code = country.toUpperCase(Locale.ROOT);
        boolean postcodeLast = POSTCODE_LAST.contains(code);
        List<String> parts = new ArrayList<>(List.of(
                take("NAM"),
                labelled("seat", "SEAT"),
                labelled("room", "ROOM"),
                labelled("unit", "UNIT"),
                labelled("floor", "FLR"),
                take("BLD"),
                street(postcodeLast || NUMBER_FIRST.contains(code)),
                labelled("PO box", "POBOX"),
                take("A6"),
                take("A5"),
                take("A4")));
        String town = takeEither("A3", "PCN");
        left.remove(Map.entry("PCN", town));
        if (LARGEST_FIRST.contains(code)) {
            parts.addAll(List.of(town, take("A2"), take("A1"), take("PC"), countryName(country)));
            Collections.reverse(parts);
        } else if (postcodeLast) {
            parts.add(words(joined(", ", Stream.of(town, take("A2"), take("A1"))), take("PC")));
            parts.add(countryName(country));
        } else {
            parts.addAll(List.of(words(take("PC"), town), take("A2"), take("A1"), countryName(country)));
        }
        String notes = joined(
                "; ",
                left.stream().map(note -> NOTES.getOrDefault(note.getKey(), note.getKey()) + ": " + note.getValue()));
        String line = joined(", ", parts.stream());
        return line.isEmpty() || notes.isEmpty() ? line + notes : line + " (" + notes + ")";
    }

    private String street(boolean numberFirst) {
        // RFC 4119 had the street in A6.
        String road = words(
                take("PRM"), take("PRD"), take("STP"), takeEither("RD", "A6"), take("STS"), take("POD"), take("POM"));
        String suffix = take("HNS");
        String number = (words(take("HNP"), take("HNO")) + (suffix.matches("\\p{L}") ? "" : " ") + suffix).strip();
        return numberFirst ? words(number, road) : words(road, number);
    }

    private static String countryName(String country) {
        String code = country.toUpperCase(Locale.ROOT);
        return Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2).contains(code)
                ? new Locale.Builder().setRegion(code).build().getDisplayCountry(Locale.ENGLISH)
                : country;
    }

    private String labelled(String label, String name) {
        String value = take(name);
        return value.isEmpty() || value.toLowerCase(Locale.ROOT).contains(label.toLowerCase(Locale.ROOT))
                ? value
                : label + " " + value;
    }

    private String takeEither(String name, String otherwise) {
        String value = take(name);
        return value.isEmpty() ? take(otherwise) : value;
    }

    private String take(String name) {
        for (int i = 0; i < left.size(); i++) {
            if (left.get(i).getKey().equals(name)) {
                return left.remove(i).getValue();
            }
        }
        return "";
    }

    private static String words(String... words) {
        return joined(" ", Stream.of(words));
    }

    private static String joined(String separator, Stream<String> parts) {
        return parts.filter(part -> !part.isEmpty()).collect(Collectors.joining(separator));
    }
}
