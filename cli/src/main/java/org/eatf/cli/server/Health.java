package org.eatf.cli.server;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.security.cert.X509Certificate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eatf.cli.internal.login.Trust;
import org.eatf.cli.internal.remote.LocalServer;
import org.eatf.settings.Addresses;
import org.eatf.settings.Settings;

/**
 * The answer of {@code /health/ready}.
 *
 * @param checks whether each check is up, by its name
 * @param data what the checks tell, all together
 */
record Health(boolean ready, Map<String, Boolean> checks, Map<String, String> data) {
    private static final int TIMEOUT_MILLIS = 5000;

    static Health fetch(Settings settings) throws IOException {
        List<X509Certificate> certificates = new LocalServer(settings).certificates();
        String rest = Addresses.format(Ports.management(settings)) + "/health/ready";
        return certificates.isEmpty()
                ? fetch(URI.create("http://" + rest))
                : fetch(URI.create("https://" + rest), certificates);
    }

    static Health fetch(URI uri) throws IOException {
        return fetch(uri, List.of());
    }

    /**
     * WildFly runs its checks one after another, and that for boot errors is down for as long as it boots. So an answer
     * that straddles the end of a good boot looks like a failed one, and only the next can be believed.
     */
    private static Health fetch(URI uri, List<X509Certificate> certificates) throws IOException {
        Health health = fetchOnce(uri, certificates);
        return health.hasFailedToBoot() ? fetchOnce(uri, certificates) : health;
    }

    private static Health fetchOnce(URI uri, List<X509Certificate> certificates) throws IOException {
        HttpURLConnection connection = Trust.open(uri, certificates);
        connection.setConnectTimeout(TIMEOUT_MILLIS);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        boolean ready = connection.getResponseCode() == HttpURLConnection.HTTP_OK;
        try (InputStream body = ready ? connection.getInputStream() : connection.getErrorStream()) {
            return parse(ready, body == null ? new byte[0] : body.readAllBytes());
        }
    }

    static Health parse(boolean ready, byte[] body) throws IOException {
        Map<String, Boolean> checks = new LinkedHashMap<>();
        Map<String, String> data = new LinkedHashMap<>();
        try (JsonParser json = new JsonFactory().createParser(body)) {
            String check = "";
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                String path = token.isScalarValue()
                        ? json.getParsingContext().pathAsPointer().toString()
                        : "";
                if (path.matches("/checks/\\d+/name")) {
                    check = json.getText();
                } else if (path.matches("/checks/\\d+/status")) {
                    checks.put(check, json.getText().equals("UP"));
                } else if (path.matches("/checks/\\d+/data/.*")) {
                    data.put(json.currentName(), json.getText());
                }
            }
        }
        return new Health(ready, checks, data);
    }

    /** WildFly has finished booting, and something in it did not start. */
    boolean hasFailedToBoot() {
        return checks.getOrDefault("server-state", false) && !checks.getOrDefault("boot-errors", true);
    }
}
