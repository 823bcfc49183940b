package org.eatf.ejb.cluster;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** The time and the chance of one simulated schedule. Times are milliseconds since it began. */
final class Agenda {

    private static final int MOST_TASKS = 200_000;

    private record Task(long at, long order, Runnable work) {}

    final SplittableRandom random;

    private final boolean traces;
    private final PriorityQueue<Task> tasks =
            new PriorityQueue<>(Comparator.comparingLong(Task::at).thenComparingLong(Task::order));
    private long now;
    private long added;

    Agenda(long seed, boolean traces) {
        random = new SplittableRandom(seed);
        this.traces = traces;
    }

    long now() {
        return now;
    }

    void after(long delay, Runnable work) {
        if (++added > MOST_TASKS) {
            throw new AssertionError("the nodes never come to rest");
        }
        tasks.add(new Task(now + Math.max(0, delay), added, work));
    }

    void runFor(long time) {
        long end = now + time;
        while (!tasks.isEmpty() && tasks.element().at() <= end) {
            Task task = tasks.remove();
            now = task.at();
            task.work().run();
        }
        now = end;
    }

    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    void trace(Supplier<String> line) {
        if (traces) {
            System.out.printf("%7d %s%n", now, line.get());
        }
    }
}
