package org.bundlemix.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StepsAndDriftsTest {
    /** Near the pole, the z coordinate of a direction that moves at a constant rate is quadratic in time. */
    @Test
    void anEvenDriftOnTheSphereGetsNoBreakFromItsCurvedCoordinates() {
        SeriesCase drift = StepsAndDrifts.cases().stream()
                .filter(each -> each.name().equals("40 points, `gaussian`: a total drift of 2 SD"))
                .findFirst()
                .orElseThrow();

        assertThat(IntStream.range(0, 30)
                        .mapToObj(seed -> Courses.Both.of(drift.compared(seed)).course()))
                .allMatch(SeriesCase::isADrift);
    }
}
