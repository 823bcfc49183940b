package org.eatf.cli.report.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.eatf.cli.report.internal.call.CallDetails;
import org.eatf.cli.report.internal.call.CallSentence;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.report.query.Summary;
import org.jspecify.annotations.Nullable;

/** JSON in printable ASCII, so that it loses nothing and is still safe on a terminal. */
public final class Json {
    // A report that fails half way must not be closed into valid JSON.
    private static final JsonFactory FACTORY = new JsonFactoryBuilder()
            .characterEscapes(new PrintableAscii())
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    /** JSON itself lets DEL pass. */
    private static final class PrintableAscii extends CharacterEscapes {
        private static final long serialVersionUID = 1;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            codes[0x7f] = ESCAPE_STANDARD;
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int character) {
            return null;
        }
    }

    private Json() {}

    public static void write(Iterator<Row> rows, Writer out) throws IOException {
        document(rows, out);
    }

    public static void write(Row row, Writer out) throws IOException {
        document(row, out);
    }

    public static void write(CallRecord call, Writer out) throws IOException {
        List<Row> messages = call.messages().stream()
                .map(message -> message.copy().put("text", new String(message.bytes("raw"), StandardCharsets.UTF_8)))
                .toList();
        CallDetails details = CallDetails.of(call.messages());
        document(
                call.facts()
                        .copy()
                        .put("summary", CallSentence.of(call, details))
                        .put("legs", details.legs())
                        .put("identities", details.identities())
                        .put("locations", details.locations())
                        .put("ecalls", details.ecalls())
                        .put("undecodable", details.undecodable())
                        .put("transfer_requests", call.transfers())
                        .put("probable_transfer_requests", call.probableTransfers())
                        .put("events", call.events())
                        .put("messages", messages),
                out);
    }

    public static void write(Summary summary, Writer out) throws IOException {
        document(
                summary.total()
                        .copy()
                        .put("by", summary.step())
                        .put("periods", summary.periods())
                        .put(
                                "failures",
                                summary.failures().stream()
                                        .map(Summary.Failure::row)
                                        .toList())
                        .put("outages", summary.outages())
                        .put("gaps", summary.gaps()),
                out);
    }

    private static void document(Object root, Writer out) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                            .withArrayEmptySeparator(""))
                    .withArrayIndenter(DefaultIndenter.SYSTEM_LINEFEED_INSTANCE));
            value(root, json);
        }
        out.write('\n');
    }

    private static void value(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value instanceof Row row) {
            json.writeStartObject();
            for (Map.Entry<String, @Nullable Object> field : row.values().entrySet()) {
                json.writeFieldName(field.getKey());
                value(field.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            value(list.iterator(), json);
        } else if (value instanceof Iterator<?> items) {
            json.writeStartArray();
            while (items.hasNext()) {
                value(items.next(), json);
            }
            json.writeEndArray();
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            json.writeObject(value);
        } else {
            json.writeString(Values.text(value));
        }
    }
}
