package org.eatf.ejb.management;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eatf.ejb.cluster.internal.MemberLink;
import org.eatf.ejb.management.NodeMessage.Action;
import org.eatf.ejb.management.NodeMessage.Digest;
import org.eatf.ejb.management.NodeMessage.Reply;
import org.eatf.ejb.management.NodeMessage.Report;
import org.eatf.ejb.management.NodeMessage.Request;
import org.eatf.ejb.management.NodeMessage.Result;
import org.eatf.ejb.management.NodeMessage.Table;
import org.eatf.ejb.management.internal.ClusterMXBean.LiveCall;
import org.jspecify.annotations.Nullable;

/** Sends and receives {@link NodeMessage}s. Whatever may wait for a stalled disk has threads apart from the reports. */
@SuppressWarnings("FutureReturnValueIgnored") // The tasks catch their own failures.
final class NodeTalk implements AutoCloseable {
    /** For a reply, or its next part. A change of a setting waits twice, within the 10 s that a command gives it. */
    static final Duration PATIENCE = Duration.ofSeconds(4);

    private static final System.Logger LOG = System.getLogger(NodeTalk.class.getName());
    private static final int MOST_WAITING = 64;

    /** A long list shares the connection with the calls' states, which must find gaps in it. */
    private static final int CALLS_PER_PART = 200;

    private static final Duration BETWEEN_PARTS = Duration.ofMillis(5);

    private static final class Awaited {
        final Request request;
        final CompletableFuture<Reply> reply = new CompletableFuture<>();
        final List<LiveCall> calls = new ArrayList<>();
        volatile long heardAt = System.nanoTime();

        Awaited(Request request) {
            this.request = request;
        }
    }

    private final MemberLink link;
    private final Roster roster;
    private final TableExchange tables;
    private final Supplier<Report> report;
    private final Function<Request, Reply> actions;
    private final AtomicLong numbers = new AtomicLong();
    private final Map<Long, Awaited> awaited = new ConcurrentHashMap<>();
    private final ScheduledExecutorService timer =
            new ScheduledThreadPoolExecutor(1, daemons("cluster-reports"), new ThreadPoolExecutor.DiscardPolicy());
    private final ExecutorService requests = bounded(4, "cluster-requests");
    /** One, so that however many ask, the lists go no faster than the pace of one. */
    private final ExecutorService lists = bounded(1, "cluster-lists");

    private final ExecutorService files = bounded(1, "cluster-tables");

    NodeTalk(
            MemberLink link,
            Roster roster,
            TableExchange tables,
            Supplier<Report> report,
            Function<Request, Reply> actions) {
        this.link = link;
        this.roster = roster;
        this.tables = tables;
        this.report = report;
        this.actions = actions;
    }

    void start() {
        link.deliverTo((member, bytes) ->
                guarded(() -> NodeMessageFormat.read(bytes).ifPresent(message -> receive(member, message))));
        timer.scheduleWithFixedDelay(() -> guarded(this::tellAll), 0, 1, TimeUnit.SECONDS);
        timer.scheduleWithFixedDelay(this::giveUp, 0, 250, TimeUnit.MILLISECONDS);
    }

    /** With no member it asks this node. The reply is {@code NO_ANSWER} if none came in time. */
    CompletableFuture<Reply> ask(@Nullable String member, String user, Action action, List<String> arguments) {
        Awaited answer = new Awaited(new Request(numbers.incrementAndGet(), user, action, arguments));
        awaited.put(answer.request.number(), answer);
        answer.reply.whenComplete((reply, failure) -> awaited.remove(answer.request.number()));
        if (timer.isShutdown()) {
            answer.reply.complete(Reply.of(answer.request, Result.FAILED, "this node is stopping"));
        } else if (member == null) {
            threadsFor(answer.request).execute(() -> answer.reply.complete(serve(answer.request)));
        } else {
            guarded(() -> send(member, answer.request));
        }
        return answer.reply;
    }

    @Override
    public void close() {
        link.deliverTo((member, bytes) -> {});
        // No interrupt: it would close a file channel that a thread is writing to.
        List.of(timer, requests, lists, files).forEach(ExecutorService::shutdown);
        awaited.values().forEach(answer -> answer.reply.complete(Reply.of(answer.request, Result.NO_ANSWER, "")));
    }

    private void receive(String member, NodeMessage message) {
        if (message instanceof Report theirs) {
            roster.hear(member, theirs);
        } else if (message instanceof Digest digest) {
            files.execute(() -> guarded(() -> tables.compare(digest, table -> send(member, table))));
        } else if (message instanceof Table table) {
            files.execute(() -> guarded(() -> tables.merge(table)));
        } else if (message instanceof Request request) {
            (request.action() == Action.LIST ? lists : threadsFor(request))
                    .execute(() -> guarded(() -> answer(member, serve(request))));
        } else if (message instanceof Reply reply) {
            collect(reply);
        }
    }

    private ExecutorService threadsFor(Request request) {
        return request.action() == Action.TAKE_SETTING ? files : requests;
    }

    private Reply serve(Request request) {
        try {
            return actions.apply(request);
        } catch (RuntimeException e) {
            LOG.log(System.Logger.Level.ERROR, "Internal fault in an operator's request", e);
            return Reply.of(request, Result.FAILED, "an internal fault, which its log has");
        }
    }

    private void answer(String member, Reply reply) {
        List<LiveCall> rest = reply.calls();
        while (rest.size() > CALLS_PER_PART) {
            send(member, new Reply(reply.number(), Result.PART, "", rest.subList(0, CALLS_PER_PART), 0));
            rest = rest.subList(CALLS_PER_PART, rest.size());
            LockSupport.parkNanos(BETWEEN_PARTS.toNanos());
        }
        // First, so that whoever is told of a change also sees it.
        report(List.of(member));
        send(member, new Reply(reply.number(), reply.result(), reply.text(), rest, reply.matching()));
    }

    private void collect(Reply reply) {
        Awaited answer = awaited.get(reply.number());
        if (answer != null) {
            synchronized (answer) {
                answer.heardAt = System.nanoTime();
                answer.calls.addAll(reply.calls());
                if (reply.result() != Result.PART) {
                    answer.reply.complete(new Reply(
                            reply.number(), reply.result(), reply.text(), List.copyOf(answer.calls), reply.matching()));
                }
            }
        }
    }

    private void giveUp() {
        for (Awaited answer : awaited.values()) {
            if (System.nanoTime() - answer.heardAt > PATIENCE.toNanos()) {
                answer.reply.complete(Reply.of(answer.request, Result.NO_ANSWER, ""));
            }
        }
    }

    private void tellAll() {
        List<String> members = link.roll().others().stream()
                .filter(MemberLink.Member::listens)
                .map(MemberLink.Member::id)
                .toList();
        if (!members.isEmpty()) {
            report(members);
            files.execute(() ->
                    guarded(() -> tables.tellDigests(digest -> members.forEach(member -> send(member, digest)))));
        }
    }

    /** One at a time, so that an older report never follows a newer. */
    private synchronized void report(List<String> members) {
        Report own = report.get();
        members.forEach(member -> send(member, own));
    }

    private void send(String member, NodeMessage message) {
        link.send(member, NodeMessageFormat.write(message));
    }

    /** What is lost here shows as a silent node or a missing reply. */
    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            LOG.log(
                    timer.isShutdown() ? System.Logger.Level.DEBUG : System.Logger.Level.WARNING,
                    "Cannot talk to another node for its operators: " + e);
        }
    }

    private static ExecutorService bounded(int threads, String name) {
        return new ThreadPoolExecutor(
                threads,
                threads,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(MOST_WAITING),
                daemons(name),
                new ThreadPoolExecutor.DiscardPolicy());
    }

    private static ThreadFactory daemons(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
