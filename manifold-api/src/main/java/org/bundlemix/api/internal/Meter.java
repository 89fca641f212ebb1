package org.bundlemix.api.internal;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.bundlemix.api.kit.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * Tells how far a piece of work has come, to whoever watches the thread that does it. So an algorithm needs no argument for its progress, and costs nothing
 * where nobody watches.
 *
 * <p>The outermost meter of a thread becomes a stage of the {@link Display}, once it has run for a second. While a meter is open, those within it are silent,
 * unless it gives them a {@link #part} of itself.
 */
public final class Meter implements AutoCloseable {
    private static final long PATIENCE_NANOS = 1_000_000_000;

    /** Less progress than this is not passed on. */
    private static final double RESOLUTION = 1e-3;

    private static final ThreadLocal<@Nullable Watcher> WATCHER = new ThreadLocal<>();

    /** Where long work is shown. */
    public interface Display {
        /** Starts a stage whose work began some time ago. */
        Stage start(String name, Duration ago);
    }

    /** Is told the share of some work that is done, from any thread. */
    public interface Stage {
        void reach(double share);

        default void end() {}
    }

    /** Gives the stage of a meter that opens. */
    private interface Watcher {
        Stage watch(String name);
    }

    private final @Nullable Watcher outer;
    private final @Nullable Stage stage;
    private volatile double reached;

    private Meter(String name) {
        outer = WATCHER.get();
        stage = outer == null ? null : outer.watch(name);
        if (outer != null) {
            WATCHER.remove();
        }
    }

    /** Opens a meter, which the same thread must close. */
    public static Meter open(String name) {
        return new Meter(name);
    }

    /** Runs work whose meters become stages of a display. */
    public static <T> T shownIn(Display display, Supplier<T> work) {
        return watched(name -> new LateStage(display, name), work);
    }

    /** Runs work whose meters report to one stage, which they do not end. */
    public static <T> T reportingTo(DoubleConsumer share, Supplier<T> work) {
        return watched(name -> share::accept, work);
    }

    /** Runs work whose meters are silent. */
    public static <T> T silently(Supplier<T> work) {
        return watched(null, work);
    }

    private static <T> T watched(@Nullable Watcher watcher, Supplier<T> work) {
        Watcher before = WATCHER.get();
        WATCHER.set(watcher);
        try {
            return work.get();
        } finally {
            WATCHER.set(before);
        }
    }

    /** Does what {@link Parallel#map} does, under a meter in which the tasks have equal parts. */
    public static <T> List<T> map(String name, int count, IntFunction<T> task) {
        try (Meter meter = open(name)) {
            return Parallel.map(count, meter.stage == null ? task : summed(done -> meter.reach(done / count), task));
        }
    }

    /** Does the same for tasks with no result. */
    public static void forEach(String name, int count, IntConsumer task) {
        map(name, count, index -> {
            task.accept(index);
            return true;
        });
    }

    /** Returns tasks that tell how many of them are done, counting the parts of those that are under way. */
    public static <T> IntFunction<T> summed(DoubleConsumer done, IntFunction<T> task) {
        DoubleAdder sum = new DoubleAdder();
        return index -> {
            double[] counted = {0};
            DoubleConsumer own = share -> {
                synchronized (counted) {
                    sum.add(Math.max(0, share - counted[0]));
                    counted[0] = Math.max(counted[0], share);
                }
                done.accept(sum.sum());
            };
            T result = reportingTo(own, () -> task.apply(index));
            own.accept(1);
            return result;
        };
    }

    /** Notes that a share of the work is done. Any thread may call it, and the meter never goes back. */
    public void reach(double share) {
        if (stage != null && share >= reached + RESOLUTION) {
            reached = Math.min(1, share);
            stage.reach(reached);
        }
    }

    /** Notes how far an error has fallen from its first value toward a target. It is taken to fall by one factor at each step. */
    public void converge(double first, double error, double target) {
        if (stage != null && first > target) {
            reach(Math.log(first / error) / Math.log(first / target));
        }
    }

    /** Runs the part of the work from one share up to another, which the meters within it then fill. */
    public <T> T part(double from, double to, Supplier<T> work) {
        T result = stage == null ? work.get() : reportingTo(share -> reach(from + share * (to - from)), work);
        reach(to);
        return result;
    }

    @Override
    public void close() {
        if (stage != null) {
            WATCHER.set(outer);
            stage.end();
        }
    }

    /** A stage that is shown only if its work turns out to be long. */
    private static final class LateStage implements Stage {
        private final Display display;
        private final String name;
        private final long start = System.nanoTime();
        private @Nullable Stage shown;

        LateStage(Display display, String name) {
            this.display = display;
            this.name = name;
        }

        @Override
        public synchronized void reach(double share) {
            long elapsed = System.nanoTime() - start;
            if (shown == null && elapsed > PATIENCE_NANOS) {
                shown = display.start(name, Duration.ofNanos(elapsed));
            }
            if (shown != null) {
                shown.reach(share);
            }
        }

        @Override
        public synchronized void end() {
            if (shown != null) {
                shown.end();
            }
        }
    }
}
