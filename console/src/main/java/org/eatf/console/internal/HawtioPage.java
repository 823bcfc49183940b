package org.eatf.console.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;

/** hawtio's one page, for each of its routes, with the script that says what hawtio leaves unsaid. */
public final class HawtioPage extends HttpServlet {
    private static final long serialVersionUID = 1L;

    /** Before hawtio's own script, so that it sees every request. */
    private static final String ADDITION = "<head><link rel=\"stylesheet\" href=\"/app/hawtio.css\">"
            + "<script type=\"module\" src=\"/app/hawtio.js\"></script>";

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        try (InputStream page = requireNonNull(getServletContext().getResourceAsStream("/hawtio/index.html"))) {
            response.setContentType("text/html;charset=UTF-8");
            response.getWriter().print(new String(page.readAllBytes(), UTF_8).replace("<head>", ADDITION));
        }
    }
}
