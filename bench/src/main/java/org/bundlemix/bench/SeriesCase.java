package org.bundlemix.bench;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.inference.Course;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.bundlemix.study.series.CourseQuestion;

/**
 * A simulated series, together with its ground truth.
 *
 * @param breaks the indices of the true change points; empty for a drift, or if nothing changes
 */
record SeriesCase(String name, Settings settings, int[] breaks, Function<RandomGenerator, Drawn> draw) {
    /**
     * One realisation of the series: either samples in a given frame, which are named by their indices, or named
     * populations.
     */
    interface Drawn {
        ComparedPopulations comparedBy(Study study);
    }

    static SeriesCase ofSamples(
            String name,
            Settings settings,
            Trivialization frame,
            int[] breaks,
            Function<RandomGenerator, List<Sample>> samples) {
        return new SeriesCase(name, settings, breaks, random -> study -> study.compare(samples.apply(random), frame));
    }

    ComparedPopulations compared(long seed) {
        // Many runs execute in parallel, so each one uses a single thread.
        return draw.apply(Calibration.data(seed))
                .comparedBy(Study.of(settings.withSeed(seed).withThreads(1).withPlugins(Generated.PLUGINS)));
    }

    Course course(long seed) {
        return new CourseQuestion().answer(compared(seed), ofNoInterest -> {});
    }

    static boolean claimsABreak(Course course) {
        return course.isClaimed() && !course.breaks().isEmpty();
    }

    static boolean isADrift(Course course) {
        return course.shape() == Course.Shape.LINES && course.breaks().isEmpty();
    }

    /**
     * Returns whether a fitted trend has exactly the true breaks, each to within one index. If there are no true
     * breaks, the trend must be a drift.
     */
    boolean isPlacedBy(Course course) {
        return breaks.length == 0
                ? isADrift(course)
                : course.breaks().size() == breaks.length
                        && IntStream.range(0, breaks.length)
                                .allMatch(b -> Math.abs(course.breaks().get(b).index() - breaks[b]) <= 1);
    }
}
