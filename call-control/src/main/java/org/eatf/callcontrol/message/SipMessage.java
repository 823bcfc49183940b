package org.eatf.callcontrol.message;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable request or response that keeps its bytes, one char for each. Header names given to its methods are long
 * names, in any letter case.
 */
public final class SipMessage implements Serializable {

    private static final long serialVersionUID = 1;
    private static final String VERSION = "SIP/2.0";
    private static final Header[] NO_HEADERS = {};
    private static final int REQUEST = Integer.MIN_VALUE;

    private final String startLine;
    private final Header[] headers;
    private final String body;
    private final int status;
    /** Null unless the message was read from text. */
    private final @Nullable Layout layout;

    // Asked for many times in a step. Working one out twice is harmless, so they need no lock.
    private transient @Nullable String method;
    private transient @Nullable String callId;
    private transient @Nullable String branch;
    private transient @Nullable String fromTag;
    private transient @Nullable String toTag;
    private transient @Nullable String wireText;

    /** Content-Length is not among the headers: {@link #toString()} works it out. */
    public SipMessage(String startLine, List<Header> headers, String body) {
        this(startLine, allBut("content-length", headers.toArray(NO_HEADERS)), body);
    }

    private SipMessage(String startLine, Header[] headers, String body) {
        this(startLine, headers, body, null);
    }

    SipMessage(Head head, String body) {
        this(head.startLine(), head.headers(), body, head.layout());
    }

    private SipMessage(String startLine, Header[] headers, String body, @Nullable Layout layout) {
        this.layout = layout;
        this.startLine = startLine;
        this.headers = headers;
        this.body = body;
        status = StartLine.isStatusLine(startLine)
                ? (int) Math.min(999, HeaderText.number(HeaderText.word(startLine, 1)))
                : REQUEST;
    }

    /** Reads one framed message: all that follows the empty line is the body. */
    public static SipMessage parse(String text) {
        Head head = Head.parse(text, false);
        return new SipMessage(head, text.substring(head.end()));
    }

    /**
     * Reads a datagram, less the line ends and NULs that lead it and any bytes after its Content-Length (RFC 3261 18.3).
     * What {@linkplain #isSip() is not SIP} has only its first line.
     */
    public static SipMessage read(String datagram) {
        Head head = Head.parse(datagram, true);
        int length = head.layout().declaredLength();
        int rest = datagram.length() - head.end();
        return new SipMessage(
                head, datagram.substring(head.end(), head.end() + (length < 0 ? rest : Math.min(length, rest))));
    }

    /** A request with no headers yet. */
    public static SipMessage request(String method, String uri) {
        return new SipMessage(method + " " + uri + " " + VERSION, List.of(), "");
    }

    /** A response to this request with the headers of RFC 3261 8.2.6.2; {@code tag} is used if To has none. */
    public SipMessage response(int status, String tag) {
        List<Header> copied = new ArrayList<>();
        for (Header header : headers) {
            switch (header.name()) {
                case "via", "from", "call-id", "cseq" -> copied.add(header);
                case "to" ->
                    copied.add(toTag().isEmpty() ? Header.of("To", HeaderText.withTag(header.value(), tag)) : header);
                default -> {}
            }
        }
        return new SipMessage(VERSION + " " + status + " " + ReasonPhrases.of(status), copied, "");
    }

    public String startLine() {
        return startLine;
    }

    public String body() {
        return body;
    }

    public boolean isRequest() {
        return status == REQUEST;
    }

    /** The request's method, or for a response the method in its CSeq. */
    public String method() {
        if (method == null) {
            method = isRequest() ? HeaderText.word(startLine, 0) : HeaderText.word(rawValue("cseq"), 1);
        }
        return method;
    }

    public boolean is(String method) {
        return method().equals(method);
    }

    public String requestUri() {
        return isRequest() ? HeaderText.word(startLine, 1) : "";
    }

    /** 0 for a request. */
    public int status() {
        return isRequest() ? 0 : status;
    }

    public boolean isSuccess() {
        return status() / 100 == 2;
    }

    public String callId() {
        if (callId == null) {
            callId = text("call-id");
        }
        return callId;
    }

    public long cseq() {
        return HeaderText.number(rawValue("cseq").trim());
    }

    /** Empty if there is none. */
    public String fromTag() {
        if (fromTag == null) {
            fromTag = Objects.requireNonNullElse(HeaderText.parameter(text("from"), "tag"), "");
        }
        return fromTag;
    }

    /** Empty if there is none. */
    public String toTag() {
        if (toTag == null) {
            toTag = Objects.requireNonNullElse(HeaderText.parameter(text("to"), "tag"), "");
        }
        return toTag;
    }

    /** The top Via's branch; empty if there is none. */
    public String branch() {
        if (branch == null) {
            branch = Objects.requireNonNullElse(HeaderText.parameter(firstItem("via"), "branch"), "");
        }
        return branch;
    }

    /** A provisional response that asks for a PRACK (RFC 3262). */
    public boolean isReliableProvisional() {
        return status() > 100 && status() < 200 && lists("require", "100rel") && HeaderText.number(text("rseq")) >= 0;
    }

    /** The value of the first header of that name, or null. */
    public @Nullable String header(String name) {
        String wanted = HeaderNames.of(name);
        for (Header header : headers) {
            if (header.name().equals(wanted)) {
                return header.value();
            }
        }
        return null;
    }

    /** The value of the first header of that name; empty if there is none. */
    public String text(String name) {
        return Objects.requireNonNullElse(header(name), "");
    }

    /** What the first header of that name has after its colon, as it was written; empty if there is none. */
    public String rawValue(String name) {
        String wanted = HeaderNames.of(name);
        for (Header header : headers) {
            if (header.name().equals(wanted)) {
                return header.rawValue();
            }
        }
        return "";
    }

    public List<Header> headers() {
        return List.of(headers);
    }

    public List<Header> headers(String name) {
        String wanted = HeaderNames.of(name);
        List<Header> found = new ArrayList<>(2);
        for (Header header : headers) {
            if (header.name().equals(wanted)) {
                found.add(header);
            }
        }
        return List.copyOf(found);
    }

    /** The comma-separated items of all headers of that name. */
    public List<String> items(String name) {
        List<String> items = new ArrayList<>();
        for (Header header : headers(name)) {
            items.addAll(HeaderText.items(header.value()));
        }
        return items;
    }

    /** Empty if there is none. */
    public String firstItem(String name) {
        String value = text(name);
        List<String> items = value.indexOf(',') < 0 ? List.of(value) : HeaderText.items(value);
        return items.isEmpty() ? "" : items.get(0);
    }

    /** Whether a list of tokens, such as Supported, has this one. */
    public boolean lists(String name, String token) {
        for (String item : items(name)) {
            if (item.equalsIgnoreCase(token)) {
                return true;
            }
        }
        return false;
    }

    /** Whether any Reason value has this protocol and cause (RFC 3326). */
    public boolean hasReason(String protocol, int cause) {
        return items("reason").stream()
                .anyMatch(reason -> HeaderText.head(reason).equalsIgnoreCase(protocol)
                        && HeaderText.number(Objects.requireNonNullElse(HeaderText.parameter(reason, "cause"), ""))
                                == cause);
    }

    /** Adds a header at the end. */
    public SipMessage plus(String name, String value) {
        return plus(List.of(Header.of(name, value)));
    }

    public SipMessage plus(List<Header> more) {
        Header[] added = allBut("content-length", more.toArray(NO_HEADERS));
        Header[] all = Arrays.copyOf(headers, headers.length + added.length);
        System.arraycopy(added, 0, all, headers.length, added.length);
        return new SipMessage(startLine, all, body);
    }

    /** Adds a header above all others of its name. */
    public SipMessage plusOnTop(String name, String value) {
        List<Header> all = new ArrayList<>(headers());
        int at = 0;
        while (at < all.size() && !all.get(at).name().equalsIgnoreCase(name)) {
            at++;
        }
        all.add(at, Header.of(name, value));
        return new SipMessage(startLine, all, body);
    }

    /** Replaces all headers of that name with one. */
    public SipMessage with(String name, String value) {
        return without(name).plus(name, value);
    }

    public SipMessage without(String name) {
        return new SipMessage(startLine, allBut(HeaderNames.of(name), headers), body);
    }

    /** Takes a token out of a list such as Require, and the header with it if nothing is left. */
    public SipMessage withoutToken(String name, String token) {
        if (!lists(name, token)) {
            return this;
        }
        List<String> rest = items(name).stream()
                .filter(item -> !item.equalsIgnoreCase(token))
                .toList();
        return rest.isEmpty() ? without(name) : with(name, String.join(", ", rest));
    }

    /** Replaces the body and all headers that describe it. */
    public SipMessage withBody(String contentType, String content) {
        return new SipMessage(startLine, withoutBody().plus("Content-Type", contentType).headers, content);
    }

    public SipMessage withoutBody() {
        return new SipMessage(
                startLine,
                Arrays.stream(headers)
                        .filter(header -> !header.name().startsWith("content-"))
                        .toList(),
                "");
    }

    /** Changes headers where they stand, and no other byte. The change keeps a header's name. */
    public SipMessage withEach(UnaryOperator<Header> change) {
        Header[] changed = new Header[headers.length];
        Arrays.setAll(changed, i -> change.apply(headers[i]));
        return Arrays.equals(changed, headers) ? this : new SipMessage(startLine, changed, body, layout);
    }

    /** Whether the first line is whole and is meant as SIP, however malformed the message is. */
    public boolean isSip() {
        return StartLine.isSip(startLine) && (layout == null || layout.separators()[0].contains("\n"));
    }

    /** Whether the first line says SIP/2.0. */
    public boolean hasKnownVersion() {
        return StartLine.version(startLine).equalsIgnoreCase(VERSION);
    }

    /** The first that is at fault of the start line, the empty line and Content-Length, in a few words; or null. */
    public @Nullable String framingFault() {
        if (!StartLine.isWellFormed(startLine)) {
            return "first line";
        }
        if (layout != null && !layout.complete()) {
            return "no blank line";
        }
        return declaredLength() == Layout.BAD_LENGTH || declaredLength() > body.length() ? "Content-Length" : null;
    }

    /** What Content-Length says: -1 if there is none, and -2 if it is no number or there are two that differ. */
    public int declaredLength() {
        return layout == null ? body.length() : layout.declaredLength();
    }

    /** How many header fields {@link #wireText()} has. */
    public int fieldCount() {
        return layout == null ? headers.length + 1 : layout.fields();
    }

    /** The very bytes of a message that was read, from its start line on. Of one that was built, {@link #toString()}. */
    public String wireText() {
        if (wireText == null) {
            wireText = layout == null ? toString() : layout.write(startLine, headers, body);
        }
        return wireText;
    }

    /** The message with CRLF at each line's end, and with the body's Content-Length as its last header. */
    @Override
    public String toString() {
        StringBuilder text =
                new StringBuilder(1024 + body.length()).append(startLine).append("\r\n");
        for (Header header : headers) {
            text.append(header.line()).append("\r\n");
        }
        return text.append("Content-Length: ")
                .append(body.length())
                .append("\r\n\r\n")
                .append(body)
                .toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SipMessage that
                && startLine.equals(that.startLine)
                && Arrays.equals(headers, that.headers)
                && body.equals(that.body);
    }

    @Override
    public int hashCode() {
        return Objects.hash(startLine, Arrays.hashCode(headers), body);
    }

    private static Header[] allBut(String name, Header[] headers) {
        Header[] kept = new Header[headers.length];
        int count = 0;
        for (Header header : headers) {
            if (!header.name().equals(name)) {
                kept[count++] = header;
            }
        }
        return count == headers.length ? headers : Arrays.copyOf(kept, count);
    }
}
