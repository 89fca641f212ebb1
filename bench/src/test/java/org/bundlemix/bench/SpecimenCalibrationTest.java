package org.bundlemix.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A quick version of the calibration of specimens. */
class SpecimenCalibrationTest {
    @Test
    void aMovedLandmarkIsNamedFirstAndNoneWithoutAMove() {
        assertThat(Calibration.runs(20, seed -> SpecimenTrials.named(0.1, seed)))
                .filteredOn(SpecimenTrials::namesTheMoved)
                .hasSizeGreaterThanOrEqualTo(18);
        assertThat(Calibration.runs(20, seed -> SpecimenTrials.named(0, seed)))
                .filteredOn(named -> !named.isEmpty())
                .hasSizeLessThanOrEqualTo(3);
    }
}
