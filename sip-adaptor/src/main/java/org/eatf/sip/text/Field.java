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

    static @Nullable Field named(String name) {
        for (Field field : ALL) {
            if (field.title.equalsIgnoreCase(name) || field.compact.equalsIgnoreCase(name)) {
                return field;
            }
        }
        return null;
    }

    String title() {
        return title;
    }
}
