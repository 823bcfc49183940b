package org.eatf.ejb.audit;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.ejb.cluster.Ties;
import org.eatf.ejb.internal.monitoring.SipMirror;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.StorableText;
import org.eatf.persistence.internal.DataDisk;
import org.eatf.persistence.internal.access.AccessBounds;
import org.eatf.persistence.shipping.Note;
import org.eatf.sip.wire.WireMessage;
import org.eatf.sip.wire.WireTap;
import org.jspecify.annotations.Nullable;

/**
 * The way into the audit trail. Any thread may call, and it never throws. Before a message leaves, it waits until all
 * records and calls' states so far are in their files, unless the disk is too slow for that.
 */
public final class Recorder implements WireTap, Ties {

    static final int SHED_SAMPLES = 300;
    static final int SHED_SAMPLE_BYTES = 8192;

    private static final System.Logger LOG = System.getLogger(Recorder.class.getName());

    private final Consumer<Note> journal;
    private final DataDisk disk;
    private final Clock clock;
    private final InstantSource steady;
    private final Supplier<AuditStatus> status;
    private final Legs legs = new Legs();
    private final Sampler keepAlives;
    private final Sampler junk;
    private final Sampler shed;
    private final AccessBounds access = new AccessBounds();
    private SipMirror mirror = SipMirror.NONE;
    private boolean faultLogged;

    Recorder(Consumer<Note> journal, DataDisk disk, Clock clock, InstantSource steady, Supplier<AuditStatus> status) {
        this.journal = journal;
        this.disk = disk;
        this.clock = clock;
        this.steady = steady;
        this.status = status;
        keepAlives = new Sampler("keep_alives", "OPTIONS and their responses outside any call", steady);
        junk = new Sampler("junk", "discarded messages", steady);
        shed = new Sampler("calls_shed", "new calls refused for overload", Duration.ofMinutes(1), SHED_SAMPLES, steady);
    }

    /** The mirror is shown every message, also those of which the trail keeps only samples. */
    public synchronized void mirrorTo(SipMirror next) {
        mirror = next;
    }

    @Override
    public void saw(WireMessage wire) {
        safely(() -> record(wire));
        awaitIfLeaving(wire);
    }

    @Override
    public void sawDiscarded(WireMessage wire) {
        safely(() -> {
            Instant now = clock.instant();
            sample(junk, now, wire);
            mirror.refused(now, wire);
        });
        awaitIfLeaving(wire);
    }

    @Override
    public void sawShed(WireMessage invite, WireMessage refusal) {
        safely(() -> {
            Instant now = clock.instant();
            if (shed.take(now)) {
                addStart(now, invite, SHED_SAMPLE_BYTES);
                addStart(now, refusal, SHED_SAMPLE_BYTES);
            }
            mirror.refused(now, invite);
            mirror.refused(now, refusal);
        });
        disk.awaitWritten();
    }

    public void fact(Instant at, Fact fact) {
        safely(() -> {
            Note note = FactNotes.of(at, fact);
            if (note instanceof Note.Tie tie) {
                legs.opened(tie.legKey(), new Legs.Known(tie.callId(), tie.leg()));
                mirror.tie(tie);
            } else if (fact instanceof Fact.CallEnded end) {
                legs.ended(end.callId(), steady.instant());
            }
            journal.accept(note);
        });
    }

    /** This node will not see the call's end, since another owns it: its legs are forgotten in a while. */
    @Override
    public void ownedElsewhere(UUID callId) {
        safely(() -> legs.ended(callId, steady.instant()));
    }

    @Override
    public void tie(Fact.LegOpened leg) {
        fact(clock.instant(), leg);
    }

    public void operatorAction(String user, OperatorAction action, @Nullable UUID callId, String detail) {
        String kind = "operator_" + FactNotes.stored(action);
        safely(() -> add(Event.by(StorableText.of(user), clock.instant(), callId, kind, StorableText.of(detail))));
        disk.awaitWritten();
    }

    /** The record has no call_id even if it names a call, or it would become a part of that call. */
    public void lookUp(String user, String asked) {
        access(clock.instant(), user, "lookup", asked, AccessBounds.REPEATS);
        disk.awaitWritten();
    }

    /** The user is null if nobody has the name that was given. */
    public void login(Instant at, @Nullable String user, boolean accepted, String detail) {
        // Each that is accepted may be another person's, whereas guesses are all alike.
        access(
                at,
                user,
                accepted ? "login" : "login_failed",
                detail,
                accepted ? AccessBounds.MOST : AccessBounds.REPEATS);
    }

    /** To be called for each failure that begins or prolongs a lock-out. */
    public void lockedOut(Instant at, String user) {
        access(at, user, "login_locked_out", "too many failed logins", 1);
    }

    public void alarm(boolean raised, String detail) {
        String kind = raised ? "alarm_raised" : "alarm_cleared";
        safely(() -> add(Event.of(clock.instant(), null, kind, StorableText.of(detail))));
        disk.awaitWritten();
    }

    public void clockStepped(String detail) {
        safely(() -> add(Event.of(clock.instant(), null, "clock_stepped", detail)));
    }

    void event(Event event) {
        safely(() -> add(event));
    }

    public AuditStatus status() {
        return status.get();
    }

    /** A call store that is opened on this is waited for together with the journal. */
    public DataDisk disk() {
        return disk;
    }

    /** To be called every second, and with {@code last} before the journal closes. */
    void housekeep(boolean last) {
        safely(() -> {
            Instant now = clock.instant();
            legs.forgetOld(steady.instant());
            keepAlives.close(now, last).ifPresent(this::add);
            junk.close(now, last).ifPresent(this::add);
            shed.close(now, last).ifPresent(this::add);
            access.close(now, steady.instant(), last).forEach(this::add);
        });
    }

    /** Under one lock, so that a message which does not find its leg is in the journal before the leg is. */
    private synchronized void safely(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            LOG.log(
                    faultLogged ? System.Logger.Level.DEBUG : System.Logger.Level.ERROR,
                    "Cannot make an audit record",
                    e);
            faultLogged = true;
        }
    }

    private void access(Instant at, @Nullable String user, String kind, String detail, int repeats) {
        String actor = user == null ? null : StorableText.of(user);
        Event event = new Event(at, null, kind, StorableText.of(detail), actor, null, null);
        safely(() -> {
            if (access.admits(event, repeats, steady.instant())) {
                add(event);
            }
        });
    }

    private void awaitIfLeaving(WireMessage wire) {
        if (!wire.inbound()) {
            disk.awaitWritten();
        }
    }

    private void record(WireMessage wire) {
        Instant now = clock.instant();
        Legs.Known leg = legs.find(wire.callId(), wire.fromTag(), wire.toTag());
        if (leg != null && !legs.hasEnded(leg.callId())) {
            add(WireNotes.messageOf(now, wire, leg, wire.text()));
            mirror.message(now, wire, leg.callId());
        } else if (wire.callId().isEmpty()) {
            sample(junk, now, wire);
            mirror.message(now, wire, null);
        } else if (leg == null && wire.message().is("OPTIONS")) {
            sample(keepAlives, now, wire);
            mirror.message(now, wire, null);
        } else {
            // Even on the leg of an ended call, since a caller may try again with the same Call-ID and tag.
            Note.Untied note = new Note.Untied(
                    WireNotes.messageOf(now, wire, leg, wire.text()),
                    Legs.key(wire.callId(), wire.fromTag()),
                    WireNotes.stepOf(wire));
            journal.accept(note);
            mirror.untied(now, wire, leg == null ? null : leg.callId(), note);
        }
    }

    private void sample(Sampler sampler, Instant now, WireMessage wire) {
        if (sampler.take(now)) {
            addStart(now, wire, Sampler.SAMPLE_BYTES);
        }
    }

    private void addStart(Instant now, WireMessage wire, int mostBytes) {
        String text = wire.text();
        add(WireNotes.messageOf(now, wire, null, text.substring(0, Math.min(text.length(), mostBytes))));
    }

    private void add(Entry entry) {
        journal.accept(new Note.Ready(entry));
    }
}
