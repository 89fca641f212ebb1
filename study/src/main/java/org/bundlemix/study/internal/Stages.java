package org.bundlemix.study.internal;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.study.Progress;

/** Parallel loops that report their progress. */
public final class Stages {
    private Stages() {}

    /** For work whose length is not known beforehand. */
    public static <T> T single(Progress progress, String name, Supplier<T> task) {
        return map(progress, name, 1, only -> task.get()).get(0);
    }

    public static <T> List<T> map(Progress progress, String name, int count, IntFunction<T> task) {
        try (Progress.Stage stage = progress.start(name, count)) {
            return Parallel.map(count, i -> {
                T result = task.apply(i);
                stage.advance(1);
                return result;
            });
        }
    }
}
