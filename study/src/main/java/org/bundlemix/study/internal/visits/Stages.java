package org.bundlemix.study.internal.visits;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.study.Progress;

/** Runs work and parallel loops as stages of a {@link Progress}. */
public final class Stages {
    private Stages() {}

    /**
     * Runs work that reports its own progress to a new stage. Slow operations within it are not reported as separate
     * stages.
     */
    public static <T> T counted(Progress progress, String name, long total, Function<Progress.Stage, T> work) {
        try (Progress.Stage stage = progress.start(name, total)) {
            return Meter.silently(() -> work.apply(stage));
        }
    }

    /**
     * Runs {@code task} as a stage of one step, whose progress is estimated from the {@link Meter}s that the task
     * opens.
     */
    public static <T> T single(Progress progress, String name, Supplier<T> task) {
        return map(progress, name, 1, only -> task.get()).get(0);
    }

    public static <T> List<T> map(Progress progress, String name, int count, IntFunction<T> task) {
        return counted(
                progress,
                name,
                count,
                stage -> Parallel.map(count, Meter.summed(stage::estimate, i -> {
                    T result = task.apply(i);
                    stage.advance(1);
                    return result;
                })));
    }
}
