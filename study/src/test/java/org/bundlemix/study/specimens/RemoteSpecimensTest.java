package org.bundlemix.study.specimens;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RemoteSpecimensTest {
    /** Twenty specimens lie 1 apart on a line, so the quartile range is zero, and one more lies beyond them. */
    private static List<SpecimenFindings.Remote> withOneAt(double gap) {
        return OutlyingSpecimens.among(IntStream.rangeClosed(0, 20)
                .mapToObj(i -> new double[] {i < 20 ? i : 19 + gap})
                .toArray(double[][]::new));
    }

    /** This pins the least ratio to the median. */
    @Test
    void amongEvenlySpacedSpecimensOneIsFarOnlyBeyondTwiceTheirGap() {
        assertThat(withOneAt(1.9)).isEmpty();
        assertThat(withOneAt(2.1)).hasSize(1);
    }
}
