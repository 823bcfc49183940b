package org.eatf.callcontrol.internal.dialog;

import java.util.function.BiConsumer;
import java.util.function.Function;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.stored.In;
import org.eatf.callcontrol.stored.Out;

/** The parts of a stored call that are this layer's. Version 1 has them in four places, and the appendix in one. */
public final class DialogsFormat {
    private DialogsFormat() {}

    public static void writeDialogs(Out out, Dialogs dialogs) {
        out.list(dialogs.all, DialogFormat::write).list(dialogs.exchanges.all, DialogsFormat::write);
        out.number(dialogs.nextId).number(dialogs.remoteId).number(dialogs.targetId);
    }

    public static void readDialogs(In in, Dialogs dialogs) {
        dialogs.all.addAll(in.list(DialogFormat::read));
        dialogs.exchanges.all.addAll(in.list(DialogsFormat::exchange));
        dialogs.nextId = in.integer();
        dialogs.remoteId = in.integer();
        dialogs.targetId = in.integer();
    }

    public static void writeAgreement(Out out, Dialogs dialogs) {
        out.flag(dialogs.rewritesSdp).name(dialogs.lastAgreedOn);
    }

    public static void readAgreement(In in, Dialogs dialogs) {
        dialogs.rewritesSdp = in.flag();
        dialogs.lastAgreedOn = in.name(Leg.class);
    }

    public static void writeExpiry(Out out, Dialogs dialogs) {
        out.optional(dialogs.sessionExpiresAt, Out::time);
    }

    public static void readExpiry(In in, Dialogs dialogs) {
        dialogs.sessionExpiresAt = in.optional(In::time);
    }

    public static void writeAppendix(Out out, Dialogs dialogs) {
        dialogs.all.forEach(dialog -> out.optional(dialog.refreshedAt, Out::time)
                .flag(dialog.lacksUpdate)
                .number(dialog.knownToPeerAfter));
        dialogs.exchanges.all.forEach(exchange -> out.flag(exchange.proceeding()));
    }

    public static void readAppendix(In in, Dialogs dialogs) {
        for (Dialog dialog : dialogs.all) {
            dialog.refreshedAt = in.optional(In::time);
            dialog.lacksUpdate = in.flag();
            dialog.knownToPeerAfter = in.number();
        }
        dialogs.exchanges.all.replaceAll(exchange -> in.flag() ? exchange.asProceeding() : exchange);
    }

    /** For a call that was stored without an appendix. */
    public static void assumeAppendix(Dialogs dialogs) {
        dialogs.all.forEach(dialog -> dialog.knownToPeerAfter = 0);
    }

    private static void write(Out out, Exchange exchange) {
        BiConsumer<Out, Exchange.End> end =
                (to, value) -> to.number(value.dialog()).message(value.request());
        out.name(exchange.purpose())
                .optional(exchange.in(), end)
                .optional(exchange.out(), end)
                .time(exchange.deadline())
                .flag(exchange.cancelled());
    }

    private static Exchange exchange(In in) {
        Function<In, Exchange.End> end = value -> new Exchange.End(in.integer(), in.message());
        return new Exchange(
                in.name(Exchange.Purpose.class), in.optional(end), in.optional(end), in.time(), in.flag(), false);
    }
}
