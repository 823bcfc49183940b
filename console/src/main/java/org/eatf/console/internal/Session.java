package org.eatf.console.internal;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import org.jolokia.json.JSONWriter;

/** Tells the console's page who is logged in, and so what to offer. */
public final class Session extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Map<String, Object> session =
                Map.of("user", request.getRemoteUser(), "operator", request.isUserInRole("operator"));
        response.setContentType("application/json;charset=UTF-8");
        JSONWriter.serialize(session, response.getWriter());
    }
}
