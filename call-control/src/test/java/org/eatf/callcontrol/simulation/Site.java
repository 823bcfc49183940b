package org.eatf.callcontrol.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eatf.callcontrol.message.SipMessage;

/** The far end of one leg: an initial INVITE, and an {@link Agent} for each dialog that it has made. */
abstract class Site {

    final World world;
    final String name;
    final List<Agent> agents = new ArrayList<>();

    private long silentUntil;

    Site(World world, String name) {
        this.world = world;
        this.name = name;
    }

    abstract void receive(SipMessage message);

    /** Gives up the call in whatever way its state allows. */
    abstract void hangUp(String reason);

    void timedOut(SipMessage request) {
        agents.forEach(agent -> agent.timedOut(request));
    }

    void send(SipMessage message) {
        world.send(this, message);
    }

    void fallSilent(long millis) {
        silentUntil = world.now() + millis;
    }

    boolean isSilent() {
        return !world.calm && world.now() < silentUntil;
    }

    /** Lets one of its dialogs do something. */
    void act(Consumer<Agent> action) {
        List<Agent> live = agents.stream().filter(agent -> !agent.ended).toList();
        if (!live.isEmpty()) {
            action.accept(live.get(world.dice.nextInt(live.size())));
        }
    }

    void toAgent(SipMessage message) {
        for (Agent agent : agents) {
            if (agent.owns(message)) {
                agent.receive(message);
                return;
            }
        }
        if (message.isRequest() && !message.is("ACK")) {
            send(message.response(message.toTag().isEmpty() ? 483 : 481, name));
        }
    }
}
