package org.eatf.console.internal;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jolokia.server.core.http.AgentServlet;

/** Jolokia's servlet. It would change things on a GET too, and does not tell its restrictor of an operation's HTTP method. */
public final class Jolokia extends AgentServlet {
    private static final long serialVersionUID = 1L;
    private static final ThreadLocal<Boolean> POSTED = ThreadLocal.withInitial(() -> false);

    /** Whether the request that this thread serves is a POST. */
    public static boolean isPosted() {
        return POSTED.get();
    }

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response) throws IOException {
        POSTED.set(true);
        try {
            super.doPost(request, response);
        } finally {
            POSTED.remove();
        }
    }
}
