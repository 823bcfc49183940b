package org.eatf.sip.text;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The only changes that the adaptor makes to a message. */
public final class Rewrites {
    /** Ends this node's address on a TLS flow. */
    public static final String OVER_TLS = ";transport=tls";

    /** The host that an SBB writes where it means this node, as the peer will see it. */
    private static final String PLACEHOLDER = "eatf.invalid";

    private static final String RETRY_MARK = ".try";
    private static final Set<Field> ADDRESSES = Set.of(Field.ROUTE, Field.RECORD_ROUTE, Field.CONTACT);
    private static final Pattern SIPS = Pattern.compile("(?i)(^\\s*|<)sips:");

    private Rewrites() {}

    /** Notes where a request came from (RFC 3261 18.2.1, RFC 3581). */
    public static SipText noteSource(SipText request, String address, int port) {
        return changeVia(request, pieces -> {
            for (int i = pieces.size() - 1; i > 0; i--) {
                if (Syntax.isParameter(pieces.get(i), "received")) {
                    pieces.remove(i);
                } else if (Syntax.isParameter(pieces.get(i), "rport")) {
                    pieces.set(i, "rport=" + port);
                }
            }
            pieces.add("received=" + address);
        });
    }

    /** The branch of a request's nth server: each is a transaction of its own (RFC 3263 4.3). */
    public static String branchForServer(String branch, int server) {
        return server == 1 ? branch : branch + RETRY_MARK + server;
    }

    /** Undoes {@link #branchForServer}. It needs no state, so it also serves a 2xx that outlives its transaction. */
    public static SipText restoreBranch(SipText response) {
        String branch = response.via().branch();
        int mark = branch.lastIndexOf(RETRY_MARK);
        if (mark < 0 || Syntax.number(branch.substring(mark + RETRY_MARK.length()), Integer.MAX_VALUE) < 0) {
            return response;
        }
        return changeVia(
                response,
                pieces -> pieces.replaceAll(
                        piece -> Syntax.isParameter(piece, "branch") ? "branch=" + branch.substring(0, mark) : piece));
    }

    private static SipText changeVia(SipText message, Consumer<List<String>> change) {
        Head.Line line = message.head().first(Field.VIA);
        if (line == null) {
            return message;
        }
        String value = message.head().firstValue(line);
        List<String> pieces = Syntax.split(value, ';');
        change.accept(pieces);
        String text = message.text();
        return SipText.of(text.substring(0, line.valueStart())
                + String.join(";", pieces)
                + text.substring(line.valueStart() + value.length()));
    }

    /** Sets a request's top Via, and puts {@code own} for the placeholder in Record-Route and Contact. */
    public static SipText sendFrom(SipText request, String via, String own) {
        return fill(request, request.head().first(Field.VIA), via, own);
    }

    /** Puts {@code own} for the placeholder in a response's Record-Route and Contact. */
    public static SipText answerFrom(SipText response, String own) {
        return response.text().contains(PLACEHOLDER) ? fill(response, null, "", own) : response;
    }

    private static SipText fill(SipText message, Head.@Nullable Line topVia, String via, String own) {
        String text = message.text();
        Head head = message.head();
        StringBuilder out = new StringBuilder(text.length() + 96);
        boolean sips = own.endsWith(OVER_TLS) && usesSips(message);
        int copied = 0;
        for (Head.Line line : head.lines()) {
            if (line.equals(topVia)) {
                out.append(text, copied, line.valueStart()).append(' ').append(via);
                copied = line.valueStart() + head.firstValue(line).length();
            } else if (line.field() == Field.RECORD_ROUTE || line.field() == Field.CONTACT) {
                out.append(text, copied, line.valueStart());
                replacePlaceholder(head.value(line), own, sips, out);
                copied = line.end();
            }
        }
        return SipText.of(out.append(text, copied, text.length()));
    }

    /** In a dialog of SIPS URIs, this node's must be one too (RFC 3261 12.1.1, 16.6). */
    private static boolean usesSips(SipText message) {
        Head head = message.head();
        return SIPS.matcher(message.requestUri()).lookingAt()
                || head.lines().stream()
                        .anyMatch(line -> ADDRESSES.contains(line.field())
                                && SIPS.matcher(head.value(line)).find());
    }

    private static void replacePlaceholder(String value, String own, boolean sips, StringBuilder out) {
        int copied = 0;
        for (int at = value.indexOf(PLACEHOLDER); at >= 0; at = value.indexOf(PLACEHOLDER, at + 1)) {
            int end = at + PLACEHOLDER.length();
            boolean beginsHost = value.startsWith("sip:", at - 4) || value.startsWith("@", at - 1);
            if (beginsHost && (end == value.length() || ";>, ".indexOf(value.charAt(end)) >= 0)) {
                int scheme = value.lastIndexOf("sip:", at);
                if (sips && scheme >= copied) {
                    out.append(value, copied, scheme).append("sips").append(value, scheme + "sip".length(), at);
                    out.append(own, 0, own.length() - OVER_TLS.length());
                } else {
                    out.append(value, copied, at).append(own);
                }
                copied = end;
            }
        }
        out.append(value, copied, value.length());
    }
}
