package org.eatf.cli.report;

import java.util.Locale;

/** The formats that every report has. */
enum Format {
    TABLE,
    CSV,
    JSON,
    HTML;

    static final String HELP = "One of ${COMPLETION-CANDIDATES}. Default: table.";
    static final String BINARY = "pcap is binary: add --output FILE, or pipe it to tshark -r -";

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
