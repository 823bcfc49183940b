package org.eatf.sip.text;

import org.jspecify.annotations.Nullable;

/** The header fields that the adaptor reads or writes. It does not look inside any other. */
enum Field {
    VIA("Via", "v"),
    FROM("From", "f"),
    TO("To", "t"),
    CALL_ID("Call-ID", "i"),
    CSEQ("CSeq", "CSeq"),
    CONTENT_LENGTH("Content-Length", "l"),
    CONTACT("Contact", "m"),
    ROUTE("Route", "Route"),
    RECORD_ROUTE("Record-Route", "Record-Route"),
    TIMESTAMP("Timestamp", "Timestamp");

    private static final Field[] ALL = values();

    private final String title;
    private final String compact;

    Field(String title, String compact) {
        this.title = title;
        this.compact = compact;
    }

    /** The field whose name stands from {@code start} to {@code end}. */
    static @Nullable Field named(String text, int start, int end) {
        for (Field field : ALL) {
            String name = end - start == 1 ? field.compact : field.title;
            if (name.length() == end - start
                    && (text.startsWith(name, start) || text.regionMatches(true, start, name, 0, name.length()))) {
                return field;
            }
        }
        return null;
    }

    String title() {
        return title;
    }
}
