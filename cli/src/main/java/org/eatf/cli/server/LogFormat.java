package org.eatf.cli.server;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;

/** The two formats of the server's log. */
final class LogFormat {
    private LogFormat() {}

    /** Gives standalone.xml or logging.properties the format of the settings. A formatter's name cannot be an expression. */
    static String chosenIn(String configuration, Settings settings) {
        return settings.get(Catalogue.LOG_FORMAT).equals("json")
                ? configuration
                        .replace("<named-formatter name=\"PATTERN\"", "<named-formatter name=\"JSON\"")
                        .replace(".formatter=PATTERN", ".formatter=JSON")
                : configuration;
    }

    /** A record in JSON gives the lines that it would have as text. Any other line stays as it is. */
    static Stream<String> asText(String line) {
        Map<String, String> record = line.startsWith("{") ? fieldsOf(line) : Map.of();
        if (!record.containsKey("level")) {
            return Stream.of(line);
        }
        return "%s %s [%s] %s%s"
                .formatted(
                        record.get("timestamp"),
                        record.get("level"),
                        record.get("loggerName"),
                        record.get("message"),
                        record.containsKey("stackTrace")
                                ? record.get("stackTrace").replaceFirst("^(: )?", ": ")
                                : "")
                .lines();
    }

    private static Map<String, String> fieldsOf(String object) {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser json = new JsonFactory().createParser(object)) {
            json.nextToken();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String name = json.currentName();
                json.nextToken();
                fields.put(name, json.getText());
                json.skipChildren();
            }
            return fields;
        } catch (IOException notJson) {
            return Map.of();
        }
    }
}
