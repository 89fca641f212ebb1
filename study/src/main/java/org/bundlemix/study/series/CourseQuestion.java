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

/** Asks for the {@link Course} of a series, over the study's views, and with the permutations and the level of its search for change points. */
public final class CourseQuestion implements Question<Course> {
    /** Creates the question. */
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
                : (settings.equalSizes() ? search.withDraws(() -> atOneSize(compared)) : search)
                        .run(new Evidence(compared.profiles(), Optional.of(compared.distances())), settings.seed());
        course.messages().forEach(warnings);
        if (course.shape() == Course.Shape.CONSTANT) {
            LoneOutlier.warning(compared.distances(), compared.sizes()).ifPresent(warnings);
        }
        return course;
    }

    /** A tiny population stays as it is, and does not drag the others down. */
    private static Evidence atOneSize(ComparedPopulations compared) {
        int[] sizes = compared.sizes();
        double least = TestedMixtures.leastSize(sizes);
        int size = Arrays.stream(sizes).filter(own -> own >= least).min().orElseThrow();
        return compared.evidenceAt(
                Arrays.stream(sizes).map(own -> Math.min(own, size)).toArray());
    }
}
