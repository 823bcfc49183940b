package org.eatf.console.internal;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;

/**
 * Answers a request that WildFly has refused. Given a login page, Elytron would answer with that instead, keep the request,
 * and run it in the name of whoever logs in next.
 */
public final class Refusal extends HttpServlet {
    private static final long serialVersionUID = 1L;
    private static final Pattern FOR_PROGRAMS = Pattern.compile("/(session|hawtio/(jolokia|user))([/;].*)?");

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String path = String.valueOf(request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI));
        boolean forPerson =
                request.getMethod().equals("GET") && !FOR_PROGRAMS.matcher(path).matches();
        if (request.isUserInRole("operator") || request.isUserInRole("read-only")) {
            response.setContentType("text/plain");
            response.getWriter().println("There is no page at this address.");
        } else if (request.getRemoteUser() != null) {
            response.setContentType("text/html;charset=UTF-8");
            try (InputStream page = requireNonNull(getServletContext().getResourceAsStream("/login/no-role.html"))) {
                page.transferTo(response.getOutputStream());
            }
        } else if (forPerson) {
            response.setStatus(HttpServletResponse.SC_SEE_OTHER);
            response.setHeader("Location", "/login/");
        } else {
            response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
            response.setHeader("WWW-Authenticate", "Form realm=\"EATF\"");
            response.setContentType("application/json");
            response.getWriter().print("{\"status\":401,\"error\":\"There is no session: log in at /login/\"}");
        }
    }
}
