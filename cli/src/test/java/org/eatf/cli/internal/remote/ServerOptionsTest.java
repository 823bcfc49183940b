package org.eatf.cli.internal.remote;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.eatf.cli.CommandFailure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;

/** What goes wrong before a login. The logins themselves need WildFly, and are tested in ear. */
class ServerOptionsTest {
    @TempDir
    Path folder;

    @Command
    static final class AnyCommand {
        @Mixin
        ServerOptions server = new ServerOptions();
    }

    @ParameterizedTest
    @CsvSource({
        "eatf.example.net, eatf.example.net:9990",
        "192.0.2.1:10090, 192.0.2.1:10090",
        "2001:db8::1, [2001:db8::1]:9990",
        "HTTPS://[2001:db8::1]:443/, [2001:db8::1]:443",
        "service:jmx:remote+http://a:1, a:1"
    })
    void aServerIsAHostOrAUrl(String given, String address) {
        assertThat(parse("--server", given).describe()).isEqualTo(address);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a:0", "a:65536", "ftp://a", "a b", "https://ann:secret@a"})
    void anythingElseIsWrongUsageAndIsNotRepeated(String given) {
        assertThatThrownBy(() -> parse("--server", given))
                .isInstanceOf(ParameterException.class)
                .hasMessageContaining("expected a host")
                .hasMessageNotContaining("secret");
    }

    @Test
    void aRemoteServerNeedsAUser() {
        assertThatThrownBy(() -> parse("--server", "127.0.0.1:1").connect())
                .isInstanceOf(ParameterException.class)
                .hasMessage("--server needs --user");
    }

    @Test
    void aFrozenServerAndAMissingOneAreToldApart() throws IOException {
        String address;
        try (ServerSocket frozen = listen()) {
            address = "127.0.0.1:" + frozen.getLocalPort();
            assertFails(address, "1", "the server on " + address + " did not answer within 1 s");
        }
        assertFails(address, "60", "no server answers on " + address);
    }

    @ParameterizedTest
    @CsvSource({
        "'', SSH-2.0-x, is not the management port",
        "https://, HTTP/1.1 200 OK, has no TLS",
        "http://, '', expects TLS"
    })
    void theWrongProtocolIsNamed(String scheme, String answer, String cause) throws IOException {
        try (ServerSocket port = listen()) {
            CompletableFuture<Integer> heard = CompletableFuture.supplyAsync(() -> {
                try (Socket client = port.accept()) {
                    int bytes = client.getInputStream().read(new byte[1000]);
                    client.getOutputStream().write(answer.getBytes(US_ASCII));
                    return bytes;
                } catch (IOException e) {
                    throw new IllegalStateException(e);
                }
            });

            assertFails(scheme + "127.0.0.1:" + port.getLocalPort(), "60", cause);
            assertThat(heard.join()).isPositive();
        }
    }

    private void assertFails(String server, String seconds, String cause) throws IOException {
        Path password = Files.writeString(folder.resolve("password"), "never used\n");
        ServerOptions options =
                parse("--server", server, "--user=ann", "--password-file=" + password, "--server-timeout=" + seconds);

        assertThatThrownBy(options::connect).isInstanceOf(CommandFailure.class).hasMessageContaining(cause);
    }

    private static ServerSocket listen() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    private static ServerOptions parse(String... arguments) {
        return CommandLine.populateCommand(new AnyCommand(), arguments).server;
    }
}
