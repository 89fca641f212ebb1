package org.bundlemix.study.series;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.bundlemix.api.Message;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.CourseSearch;
import org.bundlemix.inference.Evidence;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.Question;
import org.bundlemix.study.Settings;
import org.bundlemix.study.internal.fitting.TestedMixtures;

/**
 * Tests whether a series of populations changes, and fits its segmented trend (a {@link Course}). The test uses the
 * study's views (families of features). Its number of permutations and its significance level come from {@link
 * Settings#withChangePoints}.
 */
public final class CourseQuestion implements Question<Course> {
    /** Creates the analysis of a series' segmented trend, which takes its options from the study's settings. */
    public CourseQuestion() {}

    @Override
    public Course answer(ComparedPopulations compared, Consumer<Message> warnings) {
        Settings settings = compared.settings();
        CourseSearch search = settings.course()
                .withViews(compared.views())
                .withPermutations(settings.changePoints().permutations())
                .withSignificance(settings.changePoints().significance());
        Course course = !compared.hasObservations()
                ? search.run(compared.distances(), settings.seed())
                : (settings.equalSizes() ? search.withDraws(() -> atEqualSizes(compared)) : search)
                        .run(new Evidence(compared.profiles(), Optional.of(compared.distances())), settings.seed());
        course.messages().forEach(warnings);
        if (course.shape() == Course.Shape.CONSTANT) {
            LoneOutlier.warning(compared.distances(), compared.sizes()).ifPresent(warnings);
        }
        return course;
    }

    /**
     * Subsamples the populations to a common size. A population far smaller than the rest keeps its own size, and does
     * not lower the common one.
     */
    private static Evidence atEqualSizes(ComparedPopulations compared) {
        int[] sizes = compared.sizes();
        double minSize = TestedMixtures.minComparableSize(sizes);
        int size = Arrays.stream(sizes).filter(own -> own >= minSize).min().orElseThrow();
        return compared.evidenceAt(
                Arrays.stream(sizes).map(own -> Math.min(own, size)).toArray());
    }
}
