package org.eatf.persistence.internal.decoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eatf.persistence.entry.StorableText;

/** Decodes an XML document's bytes (XML 1.0 appendix F). The parser would print its complaints to standard error. */
final class XmlText {

    private static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";
    private static final Pattern DECLARATION = Pattern.compile("<\\?xml\\s[^>]{0,200}\\?>");
    private static final Pattern ENCODING = Pattern.compile("encoding\\s*=\\s*[\"']([\\w.:-]{1,40})[\"']");

    /** UTF-16 is among these because a document that is not in it often says that it is. */
    private static final Pattern READ_AS_UTF_8 = Pattern.compile("utf-?(8|16)|(us-)?ascii");

    /** Only those that even the smallest JVM has, in its module java.base. */
    private static final Pattern SINGLE_BYTE =
            Pattern.compile("iso-8859-(1|2|4|5|7|9|13|15)|latin1|(windows-|cp)125[012347]|koi8-[ru]");

    private XmlText() {}

    /** The characters after the byte order mark and the declaration, from one char per byte. */
    static String of(String wire, Consumer<String> problems) {
        String text = decoded(wire, problems).replace("\ufeff", "").strip();
        Matcher declaration = DECLARATION.matcher(text);
        return declaration.lookingAt() ? text.substring(declaration.end()) : text;
    }

    private static String decoded(String wire, Consumer<String> problems) {
        if (wire.startsWith("\u00fe\u00ff") || wire.startsWith("\0<")) {
            return new String(wire.getBytes(ISO_8859_1), UTF_16BE);
        }
        if (wire.startsWith("\u00ff\u00fe") || wire.startsWith("<\0")) {
            return new String(wire.getBytes(ISO_8859_1), UTF_16LE);
        }
        if (wire.startsWith(UTF_8_MARK)) {
            return StorableText.ofWire(wire.substring(UTF_8_MARK.length()));
        }
        String encoding = declaredEncoding(wire.stripLeading());
        if (SINGLE_BYTE.matcher(encoding).matches()) {
            return new String(wire.getBytes(ISO_8859_1), Charset.forName(encoding));
        }
        if (!READ_AS_UTF_8.matcher(encoding).matches()) {
            problems.accept("the PIDF-LO's encoding is not known, so an address may be misspelt");
        }
        return StorableText.ofWire(wire);
    }

    private static String declaredEncoding(String wire) {
        Matcher declaration = DECLARATION.matcher(wire);
        Matcher encoding = ENCODING.matcher(declaration.lookingAt() ? declaration.group() : "");
        return encoding.find() ? encoding.group(1).toLowerCase(Locale.ROOT) : "utf-8";
    }
}
