package org.eatf.callcontrol.internal.session;

import org.eatf.callcontrol.internal.dialog.DialogsFormat;
import org.eatf.callcontrol.message.internal.InviteTransaction;
import org.eatf.callcontrol.stored.In;
import org.eatf.callcontrol.stored.Out;

/**
 * What follows a stored call of version 1. A reader stops where its knowledge ends, so nodes of different releases can take
 * over each other's calls. A later version may therefore only append.
 */
final class AppendixFormat {
    /** Version 2 adds what is known of the transaction of the INVITE to the PSAP, and whether an MSC was refused. */
    private static final int VERSION = 2;

    private AppendixFormat() {}

    static void write(Out out, CallState call) {
        out.number(VERSION).time(call.presence.ueSeenAt).optional(call.presence.redialProbedAt, Out::time);
        out.list(call.remoteLeg.resourcePriority, Out::header).flag(call.sourceLeg.ringingWithheld);
        out.list(
                call.referrals,
                (to, referral) -> to.number(referral.referrer())
                        .number(referral.referrerCseq())
                        .number(referral.referee())
                        .number(referral.refereeCseq()));
        DialogsFormat.writeAppendix(out, call.dialogs);
        out.optional(
                call.remoteLeg.transaction,
                (to, invite) -> to.text(invite.returnAddress()).text(invite.state()));
        out.flag(call.remoteLeg.sentTwice).flag(call.transferRefused);
    }

    static void read(In in, CallState call) {
        long version = in.hasMore() ? in.number() : 0;
        if (version < 1) {
            call.presence.ueSeenAt = call.presence.heardAt;
            DialogsFormat.assumeAppendix(call.dialogs);
            return;
        }
        call.presence.ueSeenAt = in.time();
        call.presence.redialProbedAt = in.optional(In::time);
        call.remoteLeg.resourcePriority = in.list(In::header);
        call.sourceLeg.ringingWithheld = in.flag();
        call.referrals = in.list(referral -> new Referral(in.integer(), in.number(), in.integer(), in.number()));
        DialogsFormat.readAppendix(in, call.dialogs);
        if (version >= 2) {
            call.remoteLeg.transaction = in.optional(invite -> new InviteTransaction(in.text(), in.text()));
            call.remoteLeg.sentTwice = in.flag();
            call.transferRefused = in.flag();
        }
    }
}
