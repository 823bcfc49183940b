package org.eatf.console.internal;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Tells the browser to load nothing from elsewhere, to show nothing to another page, and to keep no answer. */
public final class Headers extends HttpFilter {
    private static final long serialVersionUID = 1L;

    private static final String FOR_ALL = "; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";
    private static final String OWN =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'" + FOR_ALL;
    private static final String HAWTIO = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:;"
            + " font-src 'self' data:; worker-src 'self' blob:; object-src 'none'" + FOR_ALL;

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String path = request.getRequestURI();
        response.setHeader("Content-Security-Policy", path.startsWith("/hawtio") ? HAWTIO : OWN);
        response.setHeader("X-Frame-Options", "DENY");
        response.setHeader("X-Content-Type-Options", "nosniff");
        // A GET from another page's script element has no Origin, and Jolokia would answer it as a script.
        response.setHeader("Cross-Origin-Resource-Policy", "same-origin");
        // hawtio's large files have their digests in their names.
        if (!path.startsWith("/hawtio/static/")) {
            response.setHeader("Cache-Control", "no-store");
        }
        chain.doFilter(request, response);
    }
}
