package org.eatf.callcontrol.identity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.eatf.callcontrol.identity.internal.Imsi;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.SipUri;
import org.jspecify.annotations.Nullable;

/** Reads the parties, the cell and the charging id from a message. Each gives null for what is absent. */
public final class Identities {

    private Identities() {}

    /** The telephone numbers in P-Asserted-Identity, as digits alone. There are at most two (RFC 3325 9.1). */
    public static List<String> assertedNumbers(SipMessage message) {
        List<String> distinct = new ArrayList<>(2);
        for (String number : numbers(message)) {
            String digits = number.replace("+", "");
            if (distinct.size() < 2 && !distinct.contains(digits)) {
                distinct.add(digits);
            }
        }
        return List.copyOf(distinct);
    }

    /** The asserted number, else the asserted URI, else the From number or URI. */
    public static @Nullable String caller(SipMessage request) {
        return party(request, "from");
    }

    /** The asserted number, else the asserted URI, else the Contact's number or URI. */
    public static @Nullable String answerer(SipMessage response) {
        return party(response, "contact");
    }

    /** The cell or access point of P-Access-Network-Info; what the network provided comes before the UE's own word. */
    public static @Nullable String cell(SipMessage request) {
        List<String> accesses = new ArrayList<>(request.items("p-access-network-info"));
        accesses.sort(Comparator.comparing(access -> HeaderText.parameter(access, "network-provided") == null));
        for (String access : accesses) {
            for (String name :
                    List.of("utran-cell-id-3gpp", "cgi-3gpp", "utran-sai-3gpp", "ci-3gpp2", "i-wlan-node-id")) {
                String cell = HeaderText.parameter(access, name);
                if (cell != null) {
                    return cell;
                }
            }
        }
        return null;
    }

    public static @Nullable String icid(SipMessage request) {
        return HeaderText.parameter(";" + request.text("p-charging-vector"), "icid-value");
    }

    /** An IMSI stands in for a number, and comes after any real one. */
    private static List<String> numbers(SipMessage message) {
        List<String> imsis = new ArrayList<>(0);
        List<String> numbers = new ArrayList<>(2);
        for (String identity : message.items("p-asserted-identity")) {
            SipUri uri = SipUri.parse(HeaderText.uri(identity));
            String number = uri.number();
            if (number != null) {
                (Imsi.of(uri) == null ? numbers : imsis).add(number);
            }
        }
        numbers.addAll(imsis);
        return numbers;
    }

    private static @Nullable String party(SipMessage message, String fallback) {
        List<String> numbers = numbers(message);
        if (!numbers.isEmpty()) {
            return numbers.get(0);
        }
        String asserted = message.firstItem("p-asserted-identity");
        String uri = HeaderText.uri(asserted.isEmpty() ? message.firstItem(fallback) : asserted);
        return uri.isEmpty()
                ? null
                : Objects.requireNonNullElse(SipUri.parse(uri).number(), uri);
    }
}
