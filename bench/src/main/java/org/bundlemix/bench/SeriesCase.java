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
 * A generated series, with what is true of it.
 *
 * @param breaks the true ones; none for a drift, or where nothing changes
 */
record SeriesCase(String name, Settings settings, int[] breaks, Function<RandomGenerator, Drawn> draw) {
    /** One series: samples in a frame, which are named by their indices, or else named populations. */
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
        // The run is one of many at once, so it keeps to the thread that it is on.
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

    /** Returns whether a course has these breaks within one, and no others. */
    boolean isPlacedBy(Course course) {
        return breaks.length == 0
                ? isADrift(course)
                : course.breaks().size() == breaks.length
                        && IntStream.range(0, breaks.length)
                                .allMatch(b -> Math.abs(course.breaks().get(b).index() - breaks[b]) <= 1);
    }
}
