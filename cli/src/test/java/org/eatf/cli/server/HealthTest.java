package org.eatf.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class HealthTest {

    @Test
    void anAnswerThatStraddlesTheEndOfAGoodBootIsNoFailure() throws IOException {
        Health health = fetchWhileBootErrorsAre("DOWN", "UP");

        assertThat(health.hasFailedToBoot()).isFalse();
        assertThat(health.ready()).isTrue();
    }

    @Test
    void bootErrorsThatStayAreAFailure() throws IOException {
        assertThat(fetchWhileBootErrorsAre("DOWN", "DOWN").hasFailedToBoot()).isTrue();
    }

    private static Health fetchWhileBootErrorsAre(String... statuses) throws IOException {
        Iterator<String> next = List.of(statuses).iterator();
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            String status = next.next();
            byte[] body = """
                    {"checks": [{"name": "boot-errors", "status": "%s"}, {"name": "server-state", "status": "UP"}]}
                    """.formatted(status).getBytes(UTF_8);
            exchange.sendResponseHeaders(status.equals("UP") ? 200 : 503, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        try {
            return Health.fetch(
                    URI.create("http://127.0.0.1:" + server.getAddress().getPort()));
        } finally {
            server.stop(0);
        }
    }
}
