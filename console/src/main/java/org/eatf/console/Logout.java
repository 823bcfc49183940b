package org.eatf.console;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;

/** Ends the session, and leads back to the login page. */
public final class Logout extends HttpServlet {
    private static final long serialVersionUID = 1L;

    /** Only asks. hawtio comes here after any 401, by when another tab may have logged in again. */
    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        if (request.getRemoteUser() == null) {
            response.sendRedirect("/login/");
        } else {
            request.getRequestDispatcher("/login/logout.html").forward(request, response);
        }
    }

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        request.logout();
        HttpSession session = request.getSession(false);
        if (session != null) {
            session.invalidate();
        }
        response.sendRedirect("/login/");
    }
}
