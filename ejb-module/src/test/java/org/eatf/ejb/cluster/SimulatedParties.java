package org.eatf.ejb.cluster;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.eatf.callcontrol.message.BodyPart;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.SipMessage;

/** UEs, MSCs and PSAPs, and the dispatcher through which their requests reach any node. */
final class SimulatedParties {

    private static final int DISPATCHER_WAIT = 1500;
    private static final int PATIENCE = 32_000;

    private final SimulatedCluster cluster;
    private final Agenda agenda;
    private final Map<String, Leg> byCallId = new HashMap<>();
    private final Map<String, Leg> psaps = new HashMap<>();
    private int serial;

    SimulatedParties(SimulatedCluster cluster) {
        this.cluster = cluster;
        agenda = cluster.agenda;
    }

    /** One end of a dialog. It accepts every request that is in order (RFC 3261 12.2.2). */
    final class Leg {
        final String device;
        boolean established;
        boolean released;

        private final String name;
        private final String tag = "t" + ++serial;
        private final Map<Long, IntConsumer> waiting = new HashMap<>();
        private final Map<String, Runnable> onRefusal = new HashMap<>();
        private String callId = tag;
        private String local = "<sip:party@ims.example>;tag=" + tag;
        private String remote = "<urn:service:sos>";
        private long cseq;
        private long remoteCseq = -1;

        Leg(String name, String device) {
            this.name = name;
            this.device = device;
            byCallId.put(callId, this);
        }

        boolean isUp() {
            return established && !released;
        }

        /** {@code then} is given the final status, or 408. */
        void request(String method, String uri, IntConsumer then, Header... extras) {
            long number = ++cseq;
            released |= method.equals("BYE");
            waiting.put(number, then);
            agenda.after(PATIENCE, () -> finish(number, 408));
            SipMessage request = message(method, uri, number).plus(List.of(extras));
            agenda.trace(() -> name + " of " + device + " sends " + method + " " + List.of(extras));
            if (method.equals("INVITE")) {
                invite(described(request), new ArrayList<>(cluster.machines));
            } else {
                repeat(request, 500);
            }
        }

        private void repeat(SipMessage request, int interval) {
            if (waiting.containsKey(request.cseq())) {
                dispatch(request, new ArrayList<>(cluster.machines));
                agenda.after(interval, () -> repeat(request, Math.min(2 * interval, 4000)));
            }
        }

        /** The dispatcher tries the next node after silence or a 503, and then ignores the one before. */
        private void invite(SipMessage invite, List<SimulatedMachine> untried) {
            if (untried.isEmpty()) {
                finish(invite.cseq(), 503);
                return;
            }
            SipMessage branch = invite.with("Via", via());
            onRefusal.put(branch.branch(), () -> invite(invite, untried));
            SimulatedNode node = dispatch(branch, untried);
            long sentAt = agenda.now();
            boolean tried = node.isRunning();
            agenda.after(DISPATCHER_WAIT, () -> {
                boolean triedLate = node.runningSince >= sentAt && node.runningSince < agenda.now();
                if (!tried && !triedLate) {
                    onRefusal.remove(branch.branch()).run();
                }
            });
        }

        private void respondedTo(SipMessage response) {
            if (response.status() < 200) {
                return;
            }
            if (response.is("INVITE") && response.isSuccess()) {
                boolean first = !established && waiting.containsKey(response.cseq());
                remote = first ? response.text("to") : remote;
                established |= first;
                if (remote.equals(response.text("to"))) {
                    dispatch(message("ACK", "sip:eatf.example", response.cseq()), new ArrayList<>(cluster.machines));
                }
            } else if (response.is("INVITE")) {
                Runnable next = onRefusal.remove(response.branch());
                if (next == null || response.status() == 503) {
                    agenda.after(0, next == null ? () -> {} : next);
                    return;
                }
            }
            finish(response.cseq(), response.status());
        }

        private void finish(long number, int status) {
            IntConsumer then = waiting.remove(number);
            if (then != null) {
                then.accept(status);
            }
        }

        private void serve(SipMessage request, SimulatedMachine sender) {
            boolean inOtherDialog = !request.toTag().isEmpty() && !remote.endsWith(request.fromTag());
            int status = inOtherDialog ? 481 : request.cseq() < remoteCseq ? 500 : released ? 481 : 200;
            if (request.toTag().isEmpty() && request.is("INVITE")) {
                callId = request.callId();
                local = request.text("to") + ";tag=" + tag;
                remote = request.text("from");
                established = true;
                byCallId.put(callId, this);
            }
            if (status == 200) {
                remoteCseq = request.cseq();
                released = request.is("BYE") || request.is("CANCEL");
            }
            SipMessage response = request.response(status, tag).plus("Contact", "<sip:" + name + ".example>");
            SipMessage whole = status == 200 && request.is("INVITE") ? described(response) : response;
            agenda.after(agenda.between(1, 300), () -> sender.node.fromWire(whole));
        }

        private SipMessage message(String method, String uri, long number) {
            return SipMessage.request(method, uri)
                    .plus("Via", via())
                    .plus("Max-Forwards", "70")
                    .plus("From", local)
                    .plus("To", remote)
                    .plus("Call-ID", callId)
                    .plus("CSeq", number + " " + method)
                    .plus("Contact", "<sip:" + name + ".example>;+sip.instance=\"<urn:example:" + device + ">\"")
                    .plus("X-Device", device);
        }

        private SipMessage described(SipMessage message) {
            return message.withBody(
                    BodyPart.SDP,
                    "v=0\r\no=- 1 1 IN IP4 192.0.2.1\r\ns=-\r\nc=IN IP4 192.0.2.1\r\nt=0 0\r\nm=audio "
                            + (4000 + tag.hashCode() % 1000 * 2) + " RTP/AVP 0\r\n");
        }
    }

    Leg leg(String name, String device) {
        return new Leg(name, device);
    }

    Leg psap(String device) {
        psaps.put(device, leg("psap", device));
        return psaps.get(device);
    }

    /** A message that a node has sent. */
    void take(SipMessage message, SimulatedMachine sender) {
        agenda.after(1, () -> {
            Leg leg = byCallId.get(message.callId());
            if (leg == null
                    && message.isRequest()
                    && message.is("INVITE")
                    && message.toTag().isEmpty()) {
                leg = psaps.remove(message.text("x-device"));
                leg = leg == null ? leg("psap", message.text("x-device")) : leg;
            }
            if (leg != null && !message.isRequest()) {
                leg.respondedTo(message);
            } else if (leg != null && !message.is("ACK")) {
                leg.serve(message, sender);
            }
        });
    }

    /** Returns the node that it chose. The dispatcher's pings take a while to find a node out. */
    private SimulatedNode dispatch(SipMessage request, List<SimulatedMachine> untried) {
        SimulatedMachine machine = untried.get(agenda.random.nextInt(untried.size()));
        if (!machine.node.isRunning() && agenda.oneIn(2)) {
            machine = untried.get(agenda.random.nextInt(untried.size()));
        }
        untried.remove(machine);
        SimulatedNode node = machine.node;
        agenda.after(0, () -> node.fromWire(request));
        return node;
    }

    private String via() {
        return "SIP/2.0/UDP dispatcher.example;branch=z9hG4bK" + ++serial;
    }
}
