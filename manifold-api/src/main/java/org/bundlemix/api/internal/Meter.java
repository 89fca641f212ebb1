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
 * Reports the progress of a computation to whatever display is attached to the current thread. An algorithm therefore
 * needs no progress parameter, and reporting costs nothing when no display is attached.
 *
 * <p>A thread's outermost meter is shown as a stage of the {@link Display} once it has run for a second. Meters opened
 * inside another meter are silent, unless the outer meter assigns them a {@link #part} of its range.
 */
public final class Meter implements AutoCloseable {
    private static final long DISPLAY_DELAY_NANOS = 1_000_000_000;

    /** The smallest increase in the completed fraction that is reported. */
    private static final double RESOLUTION = 1e-3;

    private static final ThreadLocal<@Nullable Watcher> WATCHER = new ThreadLocal<>();

    /** A progress display, such as a progress bar in a terminal, that shows long computations. */
    public interface Display {
        /** Starts showing a stage whose work has already been running for the duration {@code ago}. */
        Stage start(String name, Duration ago);
    }

    /** Receives the completed fraction, from 0 to 1, of one stage of work. It may be called from any thread. */
    public interface Stage {
        void reach(double share);

        default void end() {}
    }

    /** Supplies the stage to which a newly opened meter reports. */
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

    /** Opens a progress meter for the named work. The thread that opens the meter must also close it. */
    public static Meter open(String name) {
        return new Meter(name);
    }

    /** Runs {@code work}, and shows each outermost meter that it opens as a stage of the display. */
    public static <T> T shownIn(Display display, Supplier<T> work) {
        return watched(name -> new LateStage(display, name), work);
    }

    /**
     * Runs {@code work}, and passes the completed fraction from the meters that it opens to {@code share}. Closing
     * those meters ends no stage.
     */
    public static <T> T reportingTo(DoubleConsumer share, Supplier<T> work) {
        return watched(name -> share::accept, work);
    }

    /** Runs {@code work} with progress reporting turned off. */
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

    /** Like {@link Parallel#map}, but reports progress under the given name, with equal weight for each task. */
    public static <T> List<T> map(String name, int count, IntFunction<T> task) {
        try (Meter meter = open(name)) {
            return Parallel.map(count, meter.stage == null ? task : summed(done -> meter.reach(done / count), task));
        }
    }

    /**
     * Like {@link Parallel#forEach(int, IntConsumer)}, but reports progress under the given name, with equal weight for
     * each task.
     */
    public static void forEach(String name, int count, IntConsumer task) {
        map(name, count, index -> {
            task.accept(index);
            return true;
        });
    }

    /**
     * Wraps an indexed task so that {@code done} receives the number of tasks completed so far, including the completed
     * fractions of running tasks.
     */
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

    /**
     * Reports that the fraction {@code share} of the work is complete. Any thread may call this method, and a fraction
     * below an earlier one is ignored.
     */
    public void reach(double share) {
        if (stage != null && share >= reached + RESOLUTION) {
            reached = Math.min(1, share);
            stage.reach(reached);
        }
    }

    /**
     * Reports the progress of an iteration whose {@code error} is falling from {@code first} toward {@code target}. The
     * error is assumed to fall geometrically, so progress is measured on a logarithmic scale.
     */
    public void converge(double first, double error, double target) {
        if (stage != null && first > target) {
            reach(Math.log(first / error) / Math.log(first / target));
        }
    }

    /**
     * Runs one part of this meter's work, and maps the progress of the meters opened inside that part to the range of
     * fractions from {@code from} to {@code to}.
     */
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

    /** A stage that appears on the display only if its work turns out to take more than a second. */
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
            if (shown == null && elapsed > DISPLAY_DELAY_NANOS) {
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
