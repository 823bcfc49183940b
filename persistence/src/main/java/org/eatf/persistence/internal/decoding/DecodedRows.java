package org.eatf.persistence.internal.decoding;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.entry.StorableText;
import org.jspecify.annotations.Nullable;

/** The rows of {@code trail.decoded} that belong to a record. */
public final class DecodedRows {
    /** Takes the chain, the numbers before and at the end of a stretch of it, and that stretch's {@link #literals}. */
    public static final String INSERT = "SELECT trail.add_decoded(?, ?, ?, " + Decoder.VERSION + ", ?)";

    /** In the table's order. */
    private static final List<String> COLUMNS = List.of(("chain seq month n at call_id leg cseq kind key value shape"
                    + " latitude longitude radius_m status version occupants asserted automatic test")
            .split(" "));

    private final @Nullable Object[] values = new Object[COLUMNS.size()];

    private DecodedRows() {}

    /** Each row as PostgreSQL writes a composite value, so that a batch is one parameter. */
    public static String[] literals(List<Row> records) {
        return records.stream()
                .flatMap(record -> of(record).stream())
                .map(DecodedRows::literal)
                .toArray(String[]::new);
    }

    /** Each is its columns, in the table's order. */
    static List<List<@Nullable Object>> of(Row record) {
        if (!(record.entry() instanceof Message message)) {
            return List.of();
        }
        Decoder.Reading reading = Decoder.read(message);
        List<List<@Nullable Object>> rows = new ArrayList<>(reading.found().size());
        for (Decoded found : reading.found()) {
            DecodedRows row = new DecodedRows()
                    .with("chain", record.chain())
                    .with("seq", record.seq())
                    .with("month", record.month())
                    .with("n", rows.size())
                    .with("at", message.at().truncatedTo(ChronoUnit.MICROS))
                    .with("call_id", message.callId())
                    .with("leg", message.leg())
                    .with("cseq", reading.cseq());
            row.fill(found);
            rows.add(Arrays.asList(row.values));
        }
        return rows;
    }

    private void fill(Decoded found) {
        if (found instanceof Decoded.Leg leg) {
            named("leg", leg.sipCallId(), leg.peer());
        } else if (found instanceof Decoded.Identity identity) {
            String key = identity.kind().equals("uri")
                    ? lowerCase(identity.value())
                    : identity.value().replace("+", "");
            named(identity.kind(), key, identity.value()).with("asserted", identity.asserted());
        } else if (found instanceof Decoded.Cell cell) {
            named("cell", lowerCase(cell.cell()), cell.cell());
        } else if (found instanceof Decoded.Msc msc) {
            named("msc", msc.device(), msc.host());
        } else if (found instanceof Decoded.Psap psap) {
            named("psap", psap.host(), null).with("status", psap.status());
        } else if (found instanceof Decoded.Position position) {
            Place place = position.place();
            named("pidf", null, place.civicAddress())
                    .with("shape", place.shape())
                    .with("latitude", place.latitude())
                    .with("longitude", place.longitude())
                    .with("radius_m", place.radiusMetres());
        } else if (found instanceof Decoded.Ecall ecall) {
            Msd msd = ecall.msd();
            named("msd", null, msd.vin())
                    .with("shape", "point")
                    .with("latitude", msd.latitude())
                    .with("longitude", msd.longitude())
                    .with("version", msd.version())
                    .with("occupants", msd.occupants())
                    .with("asserted", msd.positionTrusted())
                    .with("automatic", msd.automatic())
                    .with("test", msd.test());
        } else if (found instanceof Decoded.Undecodable undecodable) {
            named("undecodable", null, undecodable.problem());
        }
    }

    private DecodedRows named(String kind, @Nullable String key, @Nullable String value) {
        return with("kind", kind).with("key", key).with("value", value == null ? null : StorableText.of(value));
    }

    private DecodedRows with(String column, @Nullable Object value) {
        values[COLUMNS.indexOf(column)] = value;
        return this;
    }

    /** Of ASCII alone, since a later JDK may know more letters, and would then not verify the row. */
    public static String lowerCase(String text) {
        return text.chars().allMatch(c -> c < 0x80) ? text.toLowerCase(Locale.ROOT) : text;
    }

    private static String literal(List<@Nullable Object> row) {
        StringBuilder text = new StringBuilder(256).append('(');
        for (Object value : row) {
            if (value instanceof String string) {
                text.append('"')
                        .append(string.replace("\\", "\\\\").replace("\"", "\"\""))
                        .append('"');
            } else if (value != null) {
                text.append(value);
            }
            text.append(',');
        }
        text.setCharAt(text.length() - 1, ')');
        return text.toString();
    }
}
