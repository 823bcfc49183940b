package org.eatf.callcontrol.simulation;

import org.eatf.callcontrol.flow.PeerDialog;
import org.eatf.callcontrol.message.SipMessage;

/** A UE or an MSC. */
final class CallerSite extends Site {

    private final PeerDialog first;
    private final String features;
    private final Describer describer;
    private final SipMessage invite;
    private boolean finished;
    private boolean withdrawn;

    CallerSite(World world, String name, String features, Describer describer, String uri, String... extras) {
        super(world, name);
        this.first = new PeerDialog(name, features);
        this.features = features;
        this.describer = describer;
        this.invite = PeerDialog.with(first.dial(uri), extras);
        world.register(invite.callId(), this);
        send(invite);
    }

    @Override
    void receive(SipMessage message) {
        if (message.isRequest() || !message.branch().equals(invite.branch())) {
            toAgent(message);
        } else if (message.is("INVITE") && message.status() >= 300) {
            finished = true;
            agents.forEach(agent -> agent.ended = true);
        } else if (message.is("INVITE") && (!finished || message.isSuccess())) {
            Agent agent = agents.stream()
                    .filter(known -> known.owns(message))
                    .findFirst()
                    .orElseGet(() -> join(message));
            agent.receive(message);
            if (message.isSuccess()) {
                finished = true;
                agents.stream().filter(other -> !other.confirmed).forEach(other -> other.ended = true);
            }
            if (message.isSuccess() && withdrawn) {
                agent.bye("");
            }
        }
    }

    @Override
    void hangUp(String reason) {
        withdrawn = true;
        if (finished || (!agents.isEmpty() && world.mishap(25))) {
            agents.forEach(agent -> agent.bye(reason));
        } else {
            send(PeerDialog.with(PeerDialog.cancel(invite), reason));
        }
    }

    private Agent join(SipMessage response) {
        PeerDialog dialog = new PeerDialog(name + "." + agents.size(), features);
        dialog.join(response);
        dialog.cseq = first.cseq;
        Agent agent = new Agent(this, dialog, describer.copy());
        agent.sent(invite);
        agents.add(agent);
        return agent;
    }
}
