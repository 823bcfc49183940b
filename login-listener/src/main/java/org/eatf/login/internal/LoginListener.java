package org.eatf.login.internal;

import java.security.Principal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eatf.login.internal.Login.Outcome;
import org.eatf.settings.internal.users.Owner;
import org.jspecify.annotations.Nullable;
import org.wildfly.security.auth.server.RealmIdentity;
import org.wildfly.security.auth.server.RealmUnavailableException;
import org.wildfly.security.auth.server.SecurityDomain;
import org.wildfly.security.auth.server.event.SecurityAuthenticationEvent;
import org.wildfly.security.auth.server.event.SecurityAuthenticationFailedEvent;
import org.wildfly.security.auth.server.event.SecurityEvent;
import org.wildfly.security.evidence.PasswordGuessEvidence;

/** Turns Elytron's security events into {@link Login}s. Elytron calls it on the thread that checks the password. */
public final class LoginListener implements Consumer<SecurityEvent> {

    private static final String FORM = "org.wildfly.security.http.form.FormAuthenticationMechanism";
    private static final int MOST_WAITING = 1000;

    /** The ports may open before the application has started. */
    private static final List<Login> WAITING = new ArrayList<>();

    private static @Nullable Consumer<Login> receiver;

    /** Hands over the logins that have waited, and then each as it happens. With null they wait again. */
    public static synchronized void deliverTo(@Nullable Consumer<Login> newReceiver) {
        receiver = newReceiver;
        if (newReceiver != null) {
            WAITING.forEach(newReceiver);
            WAITING.clear();
        }
    }

    @Override
    public void accept(SecurityEvent event) {
        if (!(event instanceof SecurityAuthenticationEvent)) {
            return;
        }
        // An event does not name its mechanism, and the console's raises one for each request of an open session too.
        List<String> form = StackWalker.getInstance()
                .walk(frames -> frames.filter(frame -> frame.getClassName().equals(FORM))
                        .map(StackWalker.StackFrame::getMethodName)
                        .toList());
        if (form.contains("attemptReAuthentication")) {
            return;
        }
        boolean atConsole = !form.isEmpty();
        if (event instanceof SecurityAuthenticationFailedEvent failure) {
            if (!OtherMechanismRealm.NOBODY.equals(failure.getPrincipal())) {
                deliver(refused(failure, atConsole));
            }
            return;
        }
        String user = event.getSecurityIdentity().getPrincipal().getName();
        // The owner has not logged in here but on the host, and a monitoring script comes every few seconds.
        if (!user.startsWith(Owner.PREFIX)) {
            Directory.loggedIn(event.getSecurityIdentity());
            deliver(new Login(event.getInstant(), user, atConsole, Outcome.ACCEPTED));
        }
    }

    private static Login refused(SecurityAuthenticationFailedEvent failure, boolean atConsole) {
        Instant at = failure.getInstant();
        Login unknown = new Login(at, null, atConsole, Outcome.REFUSED);
        Principal principal = failure.getPrincipal();
        if (principal == null || principal.getName().startsWith(Owner.PREFIX)) {
            return unknown;
        }
        RealmIdentity identity = RealmIdentity.NON_EXISTENT;
        try {
            identity = SecurityDomain.forIdentity(failure.getSecurityIdentity()).getIdentity(principal);
            if (!identity.exists()) {
                return unknown;
            }
            // A lock-out has no event. The realm has counted this failure, and checks no password of a locked user.
            boolean locked = !identity.getEvidenceVerifySupport(PasswordGuessEvidence.class, null)
                    .mayBeSupported();
            return new Login(at, principal.getName(), atConsole, locked ? Outcome.LOCKED_OUT : Outcome.REFUSED);
        } catch (RealmUnavailableException e) {
            Directory.failed(e);
            return unknown;
        } finally {
            identity.dispose();
        }
    }

    private static synchronized void deliver(Login login) {
        if (receiver != null) {
            receiver.accept(login);
        } else if (WAITING.size() < MOST_WAITING) {
            WAITING.add(login);
        }
    }
}
