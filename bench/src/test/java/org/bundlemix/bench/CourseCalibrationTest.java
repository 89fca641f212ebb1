package org.bundlemix.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Predicate;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.EDivisive;
import org.junit.jupiter.api.Test;

/** Quick versions of the simulations that calibrate the segmented trend of a series. */
class CourseCalibrationTest {
    private static long inTen(SeriesCase series, Predicate<Course> outcome) {
        SeriesCase quick = new SeriesCase(
                series.name(),
                series.settings()
                        .withEstimator("gaussian")
                        .withChangePoints(EDivisive.defaults().withPermutations(199)),
                series.breaks(),
                series.draw());
        return Calibration.runs(10, quick::course).stream().filter(outcome).count();
    }

    @Test
    void constantSeriesStayConstantAndWanderingOnesClaimNoBreak() {
        assertThat(Courses.constant().stream()
                        .mapToLong(each -> inTen(each, course -> course.shape() != Course.Shape.CONSTANT))
                        .sum())
                .isLessThanOrEqualTo(6);
        assertThat(inTen(Courses.wandering(0.7, 20, false, false), SeriesCase::claimsABreak))
                .isLessThanOrEqualTo(3);
    }

    @Test
    void changesBurstsAndDriftsAreDescribed() {
        assertThat(Courses.changing())
                .allSatisfy(each -> assertThat(inTen(each, each::isPlacedBy)).isGreaterThanOrEqualTo(5));
    }
}
