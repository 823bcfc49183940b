package org.eatf.ejb.console.internal;

import java.util.logging.Logger;
import org.eatf.ejb.audit.Recorder;
import org.eatf.login.internal.Login;
import org.eatf.login.internal.LoginListener;

/** Puts the logins that WildFly checks into the audit trail. */
public final class Logins {

    private Logins() {}

    /** Begins to record, and returns what ends that. */
    public static Runnable recordIn(Recorder recorder) {
        try {
            Class.forName("org.eatf.login.internal.LoginListener");
        } catch (ClassNotFoundException operatorsOwnWildFly) {
            Logger.getLogger("org.eatf").info("Logins are not recorded: this WildFly has no module org.eatf.login");
            return () -> {};
        }
        LoginListener.deliverTo(login -> record(login, recorder));
        return () -> LoginListener.deliverTo(null);
    }

    private static void record(Login login, Recorder recorder) {
        String where = login.atConsole() ? "at the console" : "at the management port";
        String user = login.user();
        if (user == null) {
            recorder.login(login.at(), null, false, where + ", under a name that no user has");
        } else if (login.outcome() == Login.Outcome.LOCKED_OUT) {
            recorder.login(login.at(), user, false, where + ", and is locked out");
            recorder.lockedOut(login.at(), user);
        } else {
            recorder.login(login.at(), user, login.outcome() == Login.Outcome.ACCEPTED, where);
        }
    }
}
