package org.eatf.console.internal;

import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;

/**
 * Gives each node's session cookie a name of its own. A cookie knows no port, so of two nodes behind tunnels to one host, a
 * login at one would end the session at the other.
 */
public final class CookieName implements ServletContextListener {
    @Override
    public void contextInitialized(ServletContextEvent event) {
        int node = System.getProperty("jboss.node.name", "").hashCode();
        event.getServletContext().getSessionCookieConfig().setName("EATF_SESSION_" + Integer.toHexString(node));
    }
}
