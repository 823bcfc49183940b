package org.eatf.settings;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads {@code key=value} lines as people save them. Unlike {@link java.util.Properties} it knows line numbers, sees a
 * key given twice, and leaves a backslash in a password alone.
 */
final class SettingsFile {
    private static final Pattern ENTRY = Pattern.compile("([^=:\\h]+)\\h*[=:](.*)", Pattern.DOTALL);
    private static final Pattern QUOTED = Pattern.compile("^([\"'])(.*)\\1$");
    private static final Pattern PADDING = Pattern.compile("^[\\h\\v\\uFEFF\\u200B]+|[\\h\\v\\uFEFF\\u200B\\x1A]+$");

    private SettingsFile() {}

    static Map<String, String> read(Path file) {
        List<String> lines = decode(bytes(file)).lines().map(SettingsFile::trim).toList();
        Map<String, String> entries = new LinkedHashMap<>();
        int next = 0;
        while (next < lines.size()) {
            String line = lines.get(next++);
            String place = file + ", line " + next;
            if (line.isEmpty() || line.startsWith("#") || line.startsWith("!")) {
                continue;
            }
            while (line.matches(".*,\\h*\\\\") && next < lines.size()) {
                line = line.substring(0, line.length() - 1) + lines.get(next++);
            }
            add(entries, line, place);
        }
        return entries;
    }

    /** Also strips what editors leave unseen: no-break spaces and byte-order marks. */
    static String trim(String text) {
        return PADDING.matcher(text).replaceAll("");
    }

    private static void add(Map<String, String> entries, String line, String place) {
        if (line.indexOf('\uFFFD') >= 0 || line.indexOf(0) >= 0) {
            throw new SettingsException(place + " is not UTF-8 or UTF-16 text: save the file as UTF-8");
        }
        Matcher entry = ENTRY.matcher(line);
        if (!entry.matches()) {
            throw new SettingsException(place + ": expected key=value");
        }
        String key = trim(entry.group(1));
        String value = QUOTED.matcher(trim(entry.group(2))).replaceFirst("$2");
        UnknownKeys.checkKey(key, value, place);
        String earlier = entries.put(key, value);
        if (earlier != null && !earlier.equals(value)) {
            throw new SettingsException(key + " is set a second time (" + place + "): expected one value");
        }
    }

    private static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (NoSuchFileException e) {
            throw new SettingsException("the settings file " + file + " does not exist");
        } catch (AccessDeniedException e) {
            throw new SettingsException("cannot read the settings file " + file + ": permission denied");
        } catch (IOException e) {
            throw new SettingsException("cannot read the settings file " + file + ": " + e.getMessage());
        }
    }

    /** The file starts with a byte-order mark or with ASCII, so its first bytes tell the encoding. */
    private static String decode(byte[] bytes) {
        Charset charset = UTF_8;
        if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
            charset = Charset.forName("UTF-32LE");
        } else if (bytes.length >= 4 && bytes[0] == 0 && bytes[1] == 0) {
            charset = Charset.forName("UTF-32BE");
        } else if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
            charset = UTF_16LE;
        } else if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
            charset = UTF_16BE;
        }
        return new String(bytes, charset);
    }
}
