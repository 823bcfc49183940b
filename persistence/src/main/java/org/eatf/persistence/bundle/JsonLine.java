package org.eatf.persistence.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.eatf.persistence.entry.FieldReader;
import org.eatf.persistence.entry.FieldWriter;
import org.jspecify.annotations.Nullable;

/** One line of a bundle: a flat JSON object in ASCII. Bytes are a string of one char each; null fields are left out. */
final class JsonLine implements FieldReader, FieldWriter {

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private record Value(String text, boolean quoted) {}

    private final Map<String, Value> fields = new LinkedHashMap<>();

    private JsonLine() {}

    static JsonLine of(String kind) {
        return new JsonLine().with("line", kind);
    }

    /** Throws {@link IllegalArgumentException} if the text is no such object. */
    static JsonLine parse(String text) {
        JsonLine line = new JsonLine();
        try (JsonParser json = JSON.createParser(text)) {
            boolean flat = json.nextToken() == JsonToken.START_OBJECT;
            while (flat && json.nextToken() == JsonToken.FIELD_NAME) {
                JsonToken value = json.nextToken();
                flat = value.isScalarValue();
                line.fields.put(json.currentName(), new Value(json.getText(), value == JsonToken.VALUE_STRING));
            }
            if (!flat || json.nextToken() != null) {
                throw new IllegalArgumentException("it is not one flat JSON object");
            }
        } catch (IOException e) {
            throw new IllegalArgumentException("it is not JSON", e);
        }
        return line;
    }

    JsonLine with(String name, Object value) {
        put(name, value, !(value instanceof Number));
        return this;
    }

    String required(String name) {
        return FieldReader.required(name, this::text);
    }

    long number(String name) {
        return Long.parseLong(required(name));
    }

    String toJson() throws IOException {
        StringWriter out = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(out)) {
            json.writeStartObject();
            for (Map.Entry<String, Value> field : fields.entrySet()) {
                json.writeFieldName(field.getKey());
                if (field.getValue().quoted()) {
                    json.writeString(field.getValue().text());
                } else {
                    json.writeRawValue(field.getValue().text());
                }
            }
            json.writeEndObject();
        }
        return out.toString();
    }

    @Override
    public void text(String name, @Nullable String value) {
        put(name, value, true);
    }

    @Override
    public @Nullable String text(String name) {
        return get(name, text -> text);
    }

    @Override
    public void bytes(String name, byte @Nullable [] value) {
        put(name, value == null ? null : new String(value, ISO_8859_1), true);
    }

    @Override
    public byte @Nullable [] bytes(String name) {
        return get(name, text -> text.getBytes(ISO_8859_1));
    }

    @Override
    public void integer(String name, @Nullable Integer value) {
        put(name, value, false);
    }

    @Override
    public @Nullable Integer integer(String name) {
        return get(name, Integer::valueOf);
    }

    @Override
    public void real(String name, @Nullable Double value) {
        put(name, value, false);
    }

    @Override
    public @Nullable Double real(String name) {
        return get(name, Double::valueOf);
    }

    @Override
    public void flag(String name, @Nullable Boolean value) {
        put(name, value, false);
    }

    @Override
    public @Nullable Boolean flag(String name) {
        return get(name, Boolean::valueOf);
    }

    @Override
    public void time(String name, @Nullable Instant value) {
        put(name, value, true);
    }

    @Override
    public @Nullable Instant time(String name) {
        return get(name, Instant::parse);
    }

    @Override
    public void id(String name, @Nullable UUID value) {
        put(name, value, true);
    }

    @Override
    public @Nullable UUID id(String name) {
        return get(name, UUID::fromString);
    }

    private void put(String name, @Nullable Object value, boolean quoted) {
        if (value != null) {
            fields.put(name, new Value(value.toString(), quoted));
        }
    }

    private <T> @Nullable T get(String name, Function<String, T> parser) {
        Value value = fields.get(name);
        return value == null ? null : parser.apply(value.text());
    }
}
