package org.eatf.ejb.cluster;

import org.eatf.callcontrol.message.Header;
import org.eatf.ejb.cluster.SimulatedParties.Leg;

/** One caller's story: it dials, and then at random talks, is transferred, loses its bearer, comes back or hangs up. */
final class SimulatedCall {

    private static final String EATF = "sip:eatf.example";

    final String device;

    private final SimulatedParties parties;
    private final Agenda agenda;
    private final Leg ue;
    private final Leg psap;
    private Leg serving;
    private boolean resting;
    private boolean hungUp;

    SimulatedCall(String device, SimulatedCluster cluster) {
        this.device = device;
        parties = cluster.parties;
        agenda = cluster.agenda;
        ue = parties.leg("ue", device);
        psap = parties.psap(device);
        serving = ue;
    }

    void dial() {
        ue.request("INVITE", "urn:service:sos", status -> later(), Header.of("Route", "<sip:192.0.2.9;lr>"));
    }

    /** It begins nothing more. */
    void rest() {
        resting = true;
    }

    /** Whether the caller and the PSAP both still have the call. */
    boolean isUp() {
        return psap.isUp() && serving.isUp();
    }

    void hangUp() {
        if (serving.isUp()) {
            serving.request("BYE", EATF, status -> hungUp = status == 200);
        }
    }

    /** Whether the caller's BYE was accepted, and the PSAP has had one. */
    boolean hasEndedWell() {
        return hungUp && !psap.isUp();
    }

    void psapHangsUp() {
        if (psap.isUp()) {
            psap.request("BYE", EATF, status -> {});
        }
    }

    private void later() {
        agenda.after(agenda.between(20, agenda.oneIn(3) ? 500 : 14_000), this::act);
    }

    private void act() {
        if (resting || !isUp()) {
            return;
        }
        switch (agenda.between(0, serving == ue ? 6 : 3)) {
            case 0 -> hangUp();
            case 1 -> psap.request("INFO", EATF, status -> later());
            case 2 -> serving.request("INFO", EATF, status -> later());
            case 3 -> {
                if (agenda.oneIn(2)) {
                    psapHangsUp();
                }
                later();
            }
            case 4 -> transfer(this::later);
            case 5 -> transfer(() -> agenda.after(agenda.between(500, 7000), this::comeBack));
            default -> {
                ue.request("BYE", EATF, status -> {}, Header.of("Reason", "SIP;cause=503"));
                agenda.after(agenda.between(100, 7000), () -> transfer(this::later));
            }
        }
    }

    private void transfer(Runnable then) {
        Leg msc = parties.leg("msc", device);
        msc.request("INVITE", "tel:" + Party.E_STN_SR, status -> {
            serving = status == 200 ? msc : serving;
            then.run();
        });
    }

    private void comeBack() {
        Leg msc = serving;
        if (msc == ue || !ue.isUp()) {
            later();
            return;
        }
        ue.request(
                "INVITE",
                EATF,
                status -> {
                    serving = status == 200 ? ue : serving;
                    if (status == 200 && msc.isUp()) {
                        msc.request("BYE", EATF, cleared -> {}, Header.of("Reason", "Q.850;cause=31"));
                    }
                    later();
                },
                Header.of("Reason", "SIP;cause=487;text=\"handover cancelled\""));
    }
}
