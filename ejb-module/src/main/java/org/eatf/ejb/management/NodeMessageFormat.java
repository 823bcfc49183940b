package org.eatf.ejb.management;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.eatf.callcontrol.stored.In;
import org.eatf.callcontrol.stored.Out;
import org.eatf.ejb.management.AlarmsMXBean.AlarmRow;
import org.eatf.ejb.management.CallsMXBean.LegRow;
import org.eatf.ejb.management.NodeMessage.Action;
import org.eatf.ejb.management.NodeMessage.Digest;
import org.eatf.ejb.management.NodeMessage.Reply;
import org.eatf.ejb.management.NodeMessage.Report;
import org.eatf.ejb.management.NodeMessage.Request;
import org.eatf.ejb.management.NodeMessage.Result;
import org.eatf.ejb.management.NodeMessage.Table;
import org.eatf.ejb.management.internal.ClusterMXBean.HealthRow;
import org.eatf.ejb.management.internal.ClusterMXBean.LiveCall;
import org.eatf.settings.internal.Revision;
import org.jspecify.annotations.Nullable;

/** A version, a kind's name, and the fields. A later release may add kinds, and append fields to a message. */
final class NodeMessageFormat {
    private static final int VERSION = 1;

    private NodeMessageFormat() {}

    static byte[] write(NodeMessage message) {
        Out out = new Out().number(VERSION);
        if (message instanceof Report report) {
            texts(out.text("report"), report.name(), report.state());
            health(out, report.health());
            map(out, report.settings(), NodeMessageFormat::text);
        } else if (message instanceof Digest digest) {
            texts(out.text("digest"), digest.table(), digest.digest());
        } else if (message instanceof Table table) {
            text(out.text("table"), table.table());
            map(out, table.revisions(), (to, revision) -> optional(to.number(revision.at()), revision.value()));
        } else if (message instanceof Request request) {
            text(out.text("request").number(request.number()), request.user());
            out.name(request.action()).list(request.arguments(), NodeMessageFormat::text);
        } else if (message instanceof Reply reply) {
            text(out.text("reply").number(reply.number()).name(reply.result()), reply.text());
            out.list(reply.calls(), NodeMessageFormat::call).number(reply.matching());
        }
        return out.toBytes();
    }

    /** Empty for a kind of a later release. Throws an {@link IllegalArgumentException} for what cannot be read. */
    static Optional<NodeMessage> read(byte[] bytes) {
        In in = new In(bytes).version("A message for operators from another node", VERSION);
        return Optional.ofNullable(
                switch (in.text()) {
                    case "report" -> new Report(text(in), text(in), health(in), map(in, NodeMessageFormat::text));
                    case "digest" -> new Digest(text(in), text(in));
                    case "table" -> new Table(text(in), map(in, from -> new Revision(from.number(), optional(from))));
                    case "request" ->
                        new Request(in.number(), text(in), in.name(Action.class), in.list(NodeMessageFormat::text));
                    case "reply" ->
                        new Reply(
                                in.number(),
                                in.name(Result.class),
                                text(in),
                                in.list(NodeMessageFormat::call),
                                in.integer());
                    default -> null;
                });
    }

    private static void health(Out out, HealthRow health) {
        texts(out, health.version(), health.startedAt());
        out.flag(health.ready())
                .flag(health.stoppable())
                .number(health.liveCalls())
                .number(health.backlogRecords())
                .number(health.backlogAgeSeconds())
                .list(health.alarms(), NodeMessageFormat::alarm);
        map(out, health.counters(), Out::number);
    }

    private static HealthRow health(In in) {
        return new HealthRow(
                text(in),
                text(in),
                in.flag(),
                in.flag(),
                in.integer(),
                in.number(),
                in.number(),
                in.list(NodeMessageFormat::alarm),
                map(in, In::number));
    }

    /** With all of its words, since the reader may be of a release that does not know its number. */
    private static void alarm(Out out, AlarmRow alarm) {
        texts(out.number(alarm.number()), alarm.severity(), alarm.title());
        optional(out, alarm.since());
        optional(out, alarm.detail());
        texts(out, alarm.cause(), alarm.effect(), alarm.action());
    }

    private static AlarmRow alarm(In in) {
        return new AlarmRow(in.integer(), text(in), text(in), optional(in), optional(in), text(in), text(in), text(in));
    }

    private static void call(Out out, LiveCall call) {
        texts(out, call.callId(), call.node());
        optional(out, call.imei());
        optional(out, call.caller());
        texts(out, call.service(), call.state(), call.startedAt());
        optional(out, call.answeredAt());
        out.number(call.transfers())
                .list(
                        call.legs(),
                        (to, leg) -> texts(to, leg.leg(), leg.sipCallId(), leg.state(), leg.peer(), leg.media()));
    }

    private static LiveCall call(In in) {
        return new LiveCall(
                text(in),
                text(in),
                optional(in),
                optional(in),
                text(in),
                text(in),
                text(in),
                optional(in),
                in.integer(),
                in.list(from -> new LegRow(text(from), text(from), text(from), text(from), text(from))));
    }

    private static <V> void map(Out out, Map<String, V> map, BiConsumer<Out, V> value) {
        out.list(new TreeMap<>(map).entrySet(), (to, entry) -> {
            text(to, entry.getKey());
            value.accept(to, entry.getValue());
        });
    }

    private static <V> Map<String, V> map(In in, Function<In, V> value) {
        Map<String, V> map = new TreeMap<>();
        in.list(from -> Map.entry(text(from), value.apply(from)))
                .forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        return map;
    }

    private static void optional(Out out, @Nullable String text) {
        out.optional(text, NodeMessageFormat::text);
    }

    private static @Nullable String optional(In in) {
        return in.optional(NodeMessageFormat::text);
    }

    private static void texts(Out out, String... texts) {
        for (String text : texts) {
            text(out, text);
        }
    }

    private static void text(Out out, String text) {
        out.bytes(text.getBytes(UTF_8));
    }

    private static String text(In in) {
        return new String(in.bytes(), UTF_8);
    }
}
