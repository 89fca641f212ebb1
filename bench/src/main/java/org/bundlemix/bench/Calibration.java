package org.bundlemix.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Segmentation;
import org.bundlemix.study.SeriesFindings;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;

/**
 * Runs the seeded simulations that measure the false positive rates and power of the tests, and the coverage of the
 * intervals.
 */
final class Calibration {
    static final int RUNS = 400;

    /** The first seed of the simulations. The methods were developed on smaller seeds, so these are held out. */
    static final long FIRST_SEED = 1_000_000;

    private Calibration() {}

    /** Runs and prints the tables whose names contain a match of the regular expression {@code chosen}. */
    static void run(String chosen) {
        Map<String, Runnable> tables = new LinkedHashMap<>();
        tables.put("sizes", FalseAlarms::ofSizes);
        tables.put("contours", FalseAlarms::ofContours);
        tables.put("dependence", FalseAlarms::ofDependence);
        tables.put("plain", FalseAlarms::ofPlainTests);
        tables.put("further", FurtherTests::run);
        tables.put("power", Power::run);
        tables.put("steps", StepsAndDrifts::run);
        tables.put("order", Courses::ofOrder);
        tables.put("wandering", Courses::ofWandering);
        tables.put("courses", Courses::ofChanges);
        tables.put("smooth", SmoothSeries::run);
        tables.put("demos", Demos::run);
        tables.put("long", Courses::ofLongSeries);
        tables.put("designs", Designs::ofNoEffect);
        tables.put("planted", Designs::ofPlantedRise);
        tables.put("levels", ProfileLevels::run);
        tables.put("audit", Audit::run);
        tables.put("effects", ProfilePower::run);
        tables.put("naming", ProfilePower::ofNaming);
        tables.put("traits", TraitTrials::ofPlanted);
        tables.put("geometries", TraitTrials::ofNoEffect);
        tables.put("specimens", SpecimenTrials::ofNaming);
        tables.put("classes", SpecimenTrials::ofClasses);
        tables.put("densities", EstimatorTrials::ofDensities);
        tables.put("outliers", EstimatorTrials::ofOutliers);
        tables.put("copies", EstimatorTrials::ofCopies);
        tables.put("twins", RealControls::twins);
        tables.put("seeds", Seeds::run);
        tables.put("wind", RealControls::wind);
        tables.put("dealt", RealControls::dealtVideo);
        tables.put("video", RealControls::steadyVideo);
        tables.forEach((name, table) -> {
            if (Pattern.compile(chosen).matcher(name).find()) {
                System.out.println("\n" + name + "\n");
                table.run();
            }
        });
    }

    /** Returns the outcomes of {@code count} runs, executed in parallel, each with its own seed. */
    static <T> List<T> runs(int count, LongFunction<T> run) {
        return Parallel.map(count, r -> run.apply(FIRST_SEED + r));
    }

    /**
     * Returns the generator for a run's data, which is independent of the generators that the study derives from the
     * same seed. Its normal variates depend on the JDK's version; the manual's figures come from JDK 17.
     */
    static RandomGenerator data(long seed) {
        return new SplittableRandom(
                new SplittableRandom(new SplittableRandom(seed).nextLong() + Long.MIN_VALUE).nextLong());
    }

    static <T> String share(List<T> runs, Predicate<T> happened) {
        return Texts.rounded(100.0 * (double) runs.stream().filter(happened).count() / runs.size(), 3) + "%";
    }

    static boolean foundChange(Segmentation segmentation) {
        return segmentation.boundaries().length > 0;
    }

    static SeriesFindings findings(Settings settings, List<Sample> series, Trivialization frame, long seed) {
        // Many runs execute in parallel, so each one uses a single thread.
        return Study.of(settings.withSeed(seed).withThreads(1)).findChanges(series, frame);
    }
}
