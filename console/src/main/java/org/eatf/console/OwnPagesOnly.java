package org.eatf.console;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/**
 * Refuses what another page makes a logged-in browser send. The session cookie's SameSite is not enough, since another
 * port of the same host counts as the same site. A login reaches no filter, so undertow-handlers.conf has the same rule.
 */
public final class OwnPagesOnly extends HttpFilter {
    private static final long serialVersionUID = 1L;

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (isOwn(request)) {
            chain.doFilter(request, response);
        } else {
            response.setStatus(HttpServletResponse.SC_FORBIDDEN);
            response.setContentType("text/plain");
            response.getWriter().println("Refused: the request comes from a page that is not the console's.");
        }
    }

    /**
     * Over plain HTTP beyond loopback a browser sends no Sec-Fetch-Site. Every POST has an Origin, and the console's own GET a
     * Referer, which another page can only withhold. A script has none of them, and unlike a browser names no language.
     */
    private static boolean isOwn(HttpServletRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null) {
            return site.equals("same-origin") || site.equals("none");
        }
        String origin = request.getHeader("Origin");
        String host = request.getHeader("Host");
        // Behind a proxy that ends TLS, the page's origin is https while the request is not.
        List<String> own = List.of("http://" + host, "https://" + host);
        if (origin != null) {
            return own.contains(origin);
        }
        String referrer = Objects.requireNonNullElse(request.getHeader("Referer"), "");
        return request.getHeader("Accept-Language") == null
                || own.stream().anyMatch(page -> referrer.startsWith(page + "/"));
    }
}
