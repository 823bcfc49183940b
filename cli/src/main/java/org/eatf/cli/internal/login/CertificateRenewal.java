package org.eatf.cli.internal.login;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import org.eatf.cli.server.Ports;
import org.eatf.settings.Addresses;
import org.eatf.settings.Settings;
import org.eatf.settings.SettingsException;
import org.eatf.settings.internal.users.Owner;

/** Has a running server load the management ports' certificate when its files have been replaced. */
public final class CertificateRenewal {
    private static final int TIMEOUT_MILLIS = 10_000;
    private static final String RELOAD = """
            {"operation": "composite", "address": [], "steps": [
              {"operation": "load", "address": [{"subsystem": "elytron"}, {"key-store": "management"}]},
              {"operation": "init", "address": [{"subsystem": "elytron"}, {"key-manager": "management"}]}]}
            """;

    private final Settings settings;
    private final Path folder;
    private final Consumer<String> say;
    private List<X509Certificate> inUse;
    private String lastProblem = "";

    /** For the working folder that {@code setup} has been applied to. */
    public CertificateRenewal(Settings settings, LoginSetup setup, Path folder, Consumer<String> say) {
        this.settings = settings;
        this.folder = folder;
        this.say = say;
        inUse = setup.chain();
    }

    /** Says each problem once, and tries again at the next call. */
    public void check() {
        try {
            ServerKeys keys = ServerKeys.read(settings).orElse(null);
            if (keys != null && !keys.chain().equals(inUse)) {
                keys.writeTo(folder);
                reload();
                inUse = keys.chain();
                say.accept("The management ports have a new certificate, valid until "
                        + inUse.get(0).getNotAfter().toInstant());
            }
            lastProblem = "";
        } catch (IOException | SettingsException e) {
            String problem = "eatf: the management ports keep their certificate: " + e.getMessage();
            if (!problem.equals(lastProblem)) {
                lastProblem = problem;
                say.accept(problem);
            }
        }
    }

    private void reload() throws IOException {
        HttpURLConnection request = Trust.open(
                URI.create("https://" + Addresses.format(Ports.management(settings)) + "/management"),
                Pem.certificates(folder.resolve(ServerKeys.SHOWN)));
        String login = Owner.PREFIX + "eatf run:" + Files.readString(folder.resolve(Owner.SECRET_FILE));
        request.setRequestProperty(
                "Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
        request.setRequestProperty("Content-Type", "application/json");
        request.setConnectTimeout(TIMEOUT_MILLIS);
        request.setReadTimeout(TIMEOUT_MILLIS);
        request.setDoOutput(true);
        try {
            try (OutputStream body = request.getOutputStream()) {
                body.write(RELOAD.getBytes(UTF_8));
            }
            if (request.getResponseCode() != HttpURLConnection.HTTP_OK) {
                throw new IOException(
                        "WildFly did not load the new one, with HTTP status " + request.getResponseCode());
            }
        } finally {
            request.disconnect();
        }
    }
}
