package org.eatf.sip.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;

/** The only changes that the adaptor makes to a message. */
public final class Rewriting {
    /** Ends this node's address on a TLS flow. */
    public static final String OVER_TLS = ";transport=tls";

    /** The host that an SBB writes where it means this node, as the peer will see it. */
    private static final String PLACEHOLDER = "eatf.invalid";

    private static final String RETRY_MARK = ".try";
    private static final Set<String> ADDRESSES = Set.of("route", "record-route", "contact");
    private static final Pattern SIPS = Pattern.compile("(?i)(^\\s*|<)sips:");

    private Rewriting() {}

    /** Notes where a request came from (RFC 3261 18.2.1, RFC 3581). */
    public static SipMessage noteSource(SipMessage request, String address, int port) {
        return changeViaParameters(request, pieces -> {
            for (int i = pieces.size() - 1; i > 0; i--) {
                if (HeaderText.isNamed(pieces.get(i), "received")) {
                    pieces.remove(i);
                } else if (HeaderText.isNamed(pieces.get(i), "rport")) {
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
    public static SipMessage restoreBranch(SipMessage response) {
        String branch = response.branch();
        int mark = branch.lastIndexOf(RETRY_MARK);
        if (mark < 0 || HeaderText.number(branch.substring(mark + RETRY_MARK.length()), Integer.MAX_VALUE) < 0) {
            return response;
        }
        return changeViaParameters(
                response,
                pieces -> pieces.replaceAll(
                        piece -> HeaderText.isNamed(piece, "branch") ? "branch=" + branch.substring(0, mark) : piece));
    }

    /** The top Via as it was written. */
    static String topVia(SipMessage message) {
        return HeaderText.split(message.rawValue("via"), ',').get(0);
    }

    private static SipMessage changeViaParameters(SipMessage message, Consumer<List<String>> change) {
        List<String> pieces = HeaderText.split(topVia(message), ';');
        change.accept(pieces);
        return withTopVia(message, String.join(";", pieces));
    }

    @SuppressWarnings("ReferenceEquality") // A later Via may be equal to the top one.
    private static SipMessage withTopVia(SipMessage message, String via) {
        List<Header> vias = message.headers("via");
        if (vias.isEmpty()) {
            return message;
        }
        Header top = vias.get(0);
        List<String> values = HeaderText.split(top.rawValue(), ',');
        values.set(0, via);
        return message.withEach(header -> header == top ? top.withRawValue(String.join(",", values)) : header);
    }

    /** Sets a request's top Via, and puts {@code own} for the placeholder in Record-Route and Contact. */
    public static SipMessage sendFrom(SipMessage request, String via, String own) {
        return withOwnAddress(withTopVia(request, " " + via), own);
    }

    /** Puts a Route above all others. */
    public static SipMessage withTopRoute(SipMessage request, String route) {
        List<Header> headers = new ArrayList<>(request.headers());
        List<String> names = headers.stream().map(Header::name).toList();
        headers.add(
                names.contains("route") ? names.indexOf("route") : names.lastIndexOf("via") + 1,
                Header.of("Route", route));
        return new SipMessage(request.startLine(), headers, request.body());
    }

    /** Puts {@code own} for the placeholder in Record-Route and Contact. */
    public static SipMessage withOwnAddress(SipMessage message, String own) {
        boolean sips = own.endsWith(OVER_TLS) && usesSips(message);
        return message.withEach(
                header -> (header.name().equals("record-route") || header.name().equals("contact"))
                                && header.line().contains(PLACEHOLDER)
                        ? header.withRawValue(replacePlaceholder(header.rawValue(), own, sips))
                        : header);
    }

    /** In a dialog of SIPS URIs, this node's must be one too (RFC 3261 12.1.1, 16.6). */
    private static boolean usesSips(SipMessage message) {
        return SIPS.matcher(message.requestUri()).lookingAt()
                || message.headers().stream()
                        .anyMatch(header -> ADDRESSES.contains(header.name())
                                && SIPS.matcher(header.rawValue()).find());
    }

    private static String replacePlaceholder(String value, String own, boolean sips) {
        StringBuilder out = new StringBuilder();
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
        return out.append(value, copied, value.length()).toString();
    }
}
