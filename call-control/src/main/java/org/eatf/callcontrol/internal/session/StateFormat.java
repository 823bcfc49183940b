package org.eatf.callcontrol.internal.session;

import java.util.Set;
import org.eatf.callcontrol.fact.Phase;
import org.eatf.callcontrol.identity.DeviceId;
import org.eatf.callcontrol.internal.dialog.DialogsFormat;
import org.eatf.callcontrol.internal.media.Backoff;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.stored.In;
import org.eatf.callcontrol.stored.Out;

/**
 * A call as bytes. A change needs a new version, and the old one must still be read. What an older node can do without goes
 * into the {@link AppendixFormat} instead.
 */
public final class StateFormat {
    private static final int VERSION = 1;

    private StateFormat() {}

    public static byte[] write(CallState call) {
        SourceLeg source = call.sourceLeg;
        RemoteLeg remote = call.remoteLeg;
        Out out = new Out().number(VERSION).uuid(call.id);
        write(out, call.origin);
        DialogsFormat.writeDialogs(out.text(source.tag), call.dialogs);
        AccessFormat.of(call.access, remote).write(out);
        out.optional(source.invite, Out::message)
                .optional(call.access.targetInvite(), Out::message)
                .list(call.keys.ofTargetInvite(), Out::text);
        out.optional(
                remote.setup,
                (to, setup) -> to.message(setup.invite()).name(setup.stage()).time(setup.deadline()));
        out.optional(
                source.heldAnswer, (to, held) -> to.message(held.response()).time(held.deadline()));
        out.optional(call.access.transfer(), (to, transfer) -> write(to, transfer, remote));
        out.optional(remote.answeredAt, Out::time)
                .flag(remote.alerted)
                .number(call.transfers)
                .optional(source.release, Out::message);
        DialogsFormat.writeAgreement(out, call.dialogs);
        out.number(call.backoff.effort()).optional(call.backoff.pausedUntil(), Out::time);
        out.flag(call.presence.doubted).optional(call.presence.probeAt, Out::time);
        DialogsFormat.writeExpiry(out, call.dialogs);
        AppendixFormat.write(out.time(call.presence.heardAt).flag(call.dormant), call);
        return out.toBytes();
    }

    public static CallState read(byte[] bytes) {
        In in = new In(bytes).version("The stored call", VERSION);
        CallState call = new CallState(in.uuid(), origin(in), in.text());
        SourceLeg source = call.sourceLeg;
        RemoteLeg remote = call.remoteLeg;
        DialogsFormat.readDialogs(in, call.dialogs);
        AccessFormat access = AccessFormat.read(in);
        source.invite = in.optional(In::message);
        SipMessage targetInvite = in.optional(In::message);
        call.keys = Keys.of(call.origin, in.list(In::text));
        remote.setup =
                in.optional(setup -> new RemoteLeg.Setup(in.message(), in.name(RemoteLeg.Stage.class), in.time()));
        source.heldAnswer = in.optional(held -> new SourceLeg.HeldAnswer(in.message(), in.time()));
        call.access = access.toState(in.optional(transfer -> transfer(in, remote)), targetInvite, remote);
        remote.answeredAt = in.optional(In::time);
        remote.alerted = in.flag();
        call.transfers = in.integer();
        source.release = in.optional(In::message);
        DialogsFormat.readAgreement(in, call.dialogs);
        call.backoff = new Backoff(in.integer(), in.optional(In::time));
        call.presence.doubted = in.flag();
        call.presence.probeAt = in.optional(In::time);
        DialogsFormat.readExpiry(in, call.dialogs);
        call.presence.heardAt = in.time();
        call.dormant = in.flag();
        AppendixFormat.read(in, call);
        return call;
    }

    private static void write(Out out, Origin origin) {
        out.time(origin.at()).list(origin.inviteKeys(), Out::text).text(origin.service());
        out.optional(
                origin.device(), (to, device) -> to.text(device.instanceId()).optional(device.imei(), Out::text));
        out.optional(origin.caller(), Out::text)
                .list(origin.numbers(), Out::text)
                .list(origin.recvInfo(), Out::header)
                .list(origin.earlyPhases(), Out::name);
    }

    private static Origin origin(In in) {
        return new Origin(
                in.time(),
                in.list(In::text),
                in.text(),
                in.optional(device -> new DeviceId(in.text(), in.optional(In::text))),
                in.optional(In::text),
                in.list(In::text),
                in.list(In::header),
                Set.copyOf(in.list(phase -> in.name(Phase.class))));
    }

    private static void write(Out out, Transfer transfer, RemoteLeg remote) {
        out.uuid(transfer.id()).time(transfer.requestedAt()).name(transfer.phase());
        AccessFormat.of(transfer.before(), remote).write(out);
        out.number(transfer.status()).time(transfer.respondedAt());
    }

    private static Transfer transfer(In in, RemoteLeg remote) {
        return new Transfer(
                in.uuid(),
                in.time(),
                in.name(Phase.class),
                AccessFormat.read(in).toState(null, null, remote),
                in.integer(),
                in.time());
    }
}
