package org.eatf.slee;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import javax.slee.facilities.Level;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SleeTest {
    private static final long HOUR = 3_600_000;

    private final Desk desk = new Desk();
    private final Queue<SleeAlarm> alarms = new ConcurrentLinkedQueue<>();
    private Slee slee;

    @BeforeEach
    void start() throws Exception {
        slee = Slee.start(getClass().getClassLoader(), "META-INF/counter-service.xml", List.of(desk), alarms::add);
    }

    @AfterEach
    void stop() {
        slee.close();
    }

    @Test
    void eventsWithOneConvergenceNameShareAnEntityAndItsFields() {
        List.of("a", "b", "a", "a", "b").forEach(name -> desk.order(name, CounterSbb::settle));

        expectAfter(5, 2, 2, 0);
        assertThat(desk.seen).containsExactly("a=1", "b=1", "a=2", "a=3", "b=2");
    }

    @Test
    void anEntityWithNoAttachmentGoesThroughTheWholeLifeCycle() {
        desk.order("a", CounterSbb::leave);

        expectAfter(1, 0, 0, 0);
        slee.close();
        assertThat(String.join(" ", desk.lifeCycle))
                .isEqualTo("setSbbContext sbbCreate sbbPostCreate sbbStore sbbPassivate"
                        + " sbbActivate sbbLoad onOrder sbbStore sbbPassivate"
                        + " sbbActivate sbbLoad sbbRemove unsetSbbContext");
    }

    @Test
    void anEventThatIsNotInitialReachesOnlyAttachedEntitiesHighestPriorityFirst() {
        Object activity = new Object();
        desk.order(activity, "low", sbb -> {});
        desk.order(activity, "high", sbb -> {
            if (sbb.getCount() == 1) {
                sbb.context.getSbbLocalObject().setSbbPriority((byte) 9);
            }
        });
        desk.order(null, sbb -> {});
        desk.order(activity, null, sbb -> {});

        expectAfter(4, 2, 1, 0);
        assertThat(desk.seen).containsExactly("low=1", "high=2", "high=1", "null=2", "null=3");
    }

    @Test
    void endingAnActivityRemovesTheEntitiesThatHungOnIt() {
        Object activity = new Object();
        desk.order(activity, "a", sbb -> {});
        expectAfter(1, 1, 1, 0);

        desk.endpoint.endActivity(activity);

        expectAfter(1, 0, 0, 0);
    }

    @Test
    void endingANullActivityLeavesNothingBehind() {
        desk.order("a", sbb -> sbb.wakeIn(HOUR));
        expectAfter(1, 1, 1, 1);

        desk.order("a", CounterSbb::finish);
        expectAfter(2, 0, 0, 0);

        desk.order("a", CounterSbb::leave);
        expectAfter(3, 0, 0, 0);
        assertThat(desk.seen).containsExactly("a=1", "a=2", "a=1");
    }

    @Test
    void anEntityCanRemoveItself() {
        desk.order("a", CounterSbb::settle);
        desk.order("a", sbb -> sbb.context.getSbbLocalObject().remove());

        expectAfter(2, 0, 0, 0);
    }

    @Test
    void timersFireInOrderAndNotOnceCancelled() {
        desk.order("a", sbb -> {
            sbb.wakeIn(1);
            sbb.timers.cancelTimer(sbb.getTimer());
            sbb.wakeIn(HOUR);
            sbb.wakeIn(10);
            sbb.wakeIn(30);
        });

        expectAfter(3, 1, 1, 1);
        assertThat(desk.seen).containsExactly("a=1", "older timer", "timer");
    }

    @Test
    void aTimerDoesNotOvertakeAnEventThatCameBeforeItExpired() {
        Semaphore queued = new Semaphore(0);
        desk.order("a", sbb -> {
            queued.acquireUninterruptibly();
            sbb.wakeIn(0);
        });
        desk.order("a", CounterSbb::settle);
        eventually(() -> assertThat(slee.status().busyFor()).isPositive());
        assertThat(slee.status().queuedEvents()).isEqualTo(1);
        assertThat(desk.endpoint.queueDelay()).isPositive();
        queued.release();

        expectAfter(3, 1, 1, 0);
        assertThat(desk.seen).containsExactly("a=1", "a=2", "timer");
    }

    @Test
    void aLentThreadDeliversWhatItFiredOnceItsWorkIsDone() {
        Queue<Thread> deliverers = new ConcurrentLinkedQueue<>();

        // The first tries may find the event thread still starting.
        eventually(() -> {
            desk.endpoint.lendThread(() -> desk.order("a", sbb -> deliverers.add(Thread.currentThread())));
            assertThat(deliverers).contains(Thread.currentThread());
        });
    }

    @Test
    void whatALentThreadLeavesOverIsDeliveredInOrderAndItsTimersFire() {
        desk.order("a", CounterSbb::settle);
        expectAfter(1, 1, 1, 0);

        desk.endpoint.lendThread(() -> desk.order("a", sbb -> sbb.wakeIn(20)));
        expectAfter(3, 1, 1, 0);
        desk.seen.clear();
        desk.endpoint.lendThread(() -> IntStream.range(0, 100).forEach(n -> desk.order("b", CounterSbb::settle)));

        expectAfter(103, 2, 2, 0);
        assertThat(desk.seen)
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(1, 100).mapToObj(n -> "b=" + n).toList());
    }

    @Test
    void aLentThreadDoesNotWaitForAnEventInProgress() {
        Semaphore lent = new Semaphore(0);
        desk.order("a", sbb -> lent.acquireUninterruptibly());
        eventually(() -> assertThat(slee.status().busyFor()).isPositive());

        desk.endpoint.lendThread(() -> desk.order("b", CounterSbb::leave));

        assertThat(slee.status().queuedEvents()).isEqualTo(1);
        lent.release();
        eventually(() -> assertThat(desk.seen).containsExactly("a=1", "b=1"));
    }

    @Test
    void aFaultIsUndoneAndTouchesNoOtherEntity() {
        desk.order("a", sbb -> sbb.wakeIn(HOUR));
        desk.order("b", CounterSbb::settle);
        desk.order("a", sbb -> {
            sbb.timers.cancelTimer(sbb.getTimer());
            sbb.wakeIn(0);
            sbb.finish();
            throw new StackOverflowError();
        });
        desk.order("b", CounterSbb::settle);
        desk.order("a", CounterSbb::settle);

        expectAfter(5, 2, 2, 1);
        assertThat(desk.seen).containsExactly("a=1", "b=1", "b=2", "a=2");
        assertThat(desk.lifeCycle)
                .containsSequence("sbbExceptionThrown", "setSbbContext", "sbbActivate", "sbbLoad", "sbbRolledBack");
        assertThat(alarms).singleElement().satisfies(alarm -> {
            assertThat(alarm.type()).isEqualTo(SleeAlarm.FAULT);
            assertThat(alarm.message()).isEqualTo("Counter a");
            assertThat(alarm.cause()).isInstanceOf(StackOverflowError.class);
        });
    }

    @Test
    void anEntityWhoseFirstEventFailsIsRemoved() {
        desk.order("a", sbb -> {
            sbb.wakeIn(HOUR);
            throw new IllegalStateException();
        });
        desk.order("b", sbb -> {
            sbb.settle();
            sbb.context.setRollbackOnly();
        });

        expectAfter(2, 0, 0, 0);
        assertThat(alarms).hasSize(1);
    }

    @Test
    void aFaultKeepsAnAttachmentThatWasThereBefore() {
        Object activity = new Object();
        desk.order(activity, "a", sbb -> {});
        desk.order(activity, "a", sbb -> {
            throw new IllegalStateException();
        });

        expectAfter(2, 1, 1, 0);
    }

    @Test
    void aFaultInTheSelectorLosesOnlyThatEvent() {
        desk.order("", CounterSbb::settle);
        desk.order("a", CounterSbb::leave);

        expectAfter(2, 0, 0, 0);
        assertThat(desk.seen).containsExactly("a=1");
        assertThat(alarms).hasSize(1);
    }

    @Test
    void anSbbsAlarmReachesTheOwner() {
        desk.order("a", sbb -> sbb.warn("heat", "too hot"));

        expectAfter(1, 1, 1, 0);
        assertThat(alarms).containsExactly(new SleeAlarm(Level.WARNING, "heat", "too hot", null));
    }

    @Test
    void eventsFromManyThreadsAreDeliveredOneAtATime() {
        IntStream.range(0, 5_000).parallel().forEach(i -> desk.order("a", CounterSbb::settle));

        expectAfter(5_000, 1, 1, 0);
        assertThat(List.copyOf(desk.seen))
                .isEqualTo(
                        IntStream.rangeClosed(1, 5_000).mapToObj(i -> "a=" + i).toList());
    }

    @Test
    void closingDeliversWhatIsQueuedAndThenDeactivatesTheAdaptors() {
        assertThat(slee.status().state().isActive()).isTrue();
        IntStream.range(0, 100).forEach(i -> desk.order("a", CounterSbb::settle));

        slee.close();
        desk.order("a", CounterSbb::settle);

        assertThat(desk.seen).hasSize(100);
        assertThat(desk.active).isFalse();
        assertThat(slee.status().state().isInactive()).isTrue();
        assertThat(slee.status().queuedEvents()).isZero();
    }

    private void expectAfter(long events, int entities, int activities, int timers) {
        eventually(() -> assertThat(slee.status())
                .extracting(
                        SleeStatus::deliveredEvents, SleeStatus::entities, SleeStatus::activities, SleeStatus::timers)
                .containsExactly(events, entities, activities, timers));
    }

    private static void eventually(ThrowingRunnable assertion) {
        await().pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(assertion);
    }
}
