package org.bundlemix.bench;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.inference.Baselines;
import org.bundlemix.inference.ChangePoint;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Fitted;
import org.bundlemix.study.Prepared;
import org.bundlemix.study.SeriesFindings;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;

/** Control experiments on real data, which are split or permuted so that the correct answer is known. */
final class RealControls {
    private static final int SPLITS = 10;
    private static final int DEALS = 8;

    private RealControls() {}

    /**
     * Splits each blood donor's cells at random into two halves, and measures how often a half's nearest neighbour is
     * the other half.
     */
    static void twins() {
        ReadOptions options = ReadOptions.defaults().withColumn(ReadOptions.Role.POPULATION, "sample_id");
        SharedData.read("blood.csv.gz", ObservationKind.COORDINATES, options).ifPresent(donors -> {
            List<List<DistanceMatrix>> runs = Calibration.runs(SPLITS, seed -> {
                RandomGenerator random = Calibration.data(seed);
                Settings settings =
                        Settings.of("euclidean").withEstimator("shared").withSeed(seed);
                Fitted fitted = Study.of(settings)
                        .fit(donors.stream()
                                .flatMap(donor -> halves(donor, random))
                                .toList());
                return List.of(
                        Study.of(settings).distances(fitted.mixtures()),
                        Study.of(settings.withGroundCost("w2:cap=auto")).distances(fitted.mixtures()),
                        Baselines.ofMeans(fitted.prepared().samples()),
                        Baselines.ofEnergy(fitted.prepared().samples()));
            });
            Bench.header(
                    "Random splits of each donor's cells",
                    "Halves matched by MW2",
                    "Halves matched by MW2 with a capped cost",
                    "Halves matched by distance between means",
                    "Halves matched by energy distance");
            Bench.row(Stream.concat(
                            Stream.of(SPLITS),
                            IntStream.range(0, 4)
                                    .mapToObj(method -> Calibration.share(
                                            runs.stream()
                                                    .flatMap(run -> twinIsNearest(run.get(method)))
                                                    .toList(),
                                            nearest -> nearest)))
                    .toArray());
        });
    }

    private static Stream<Population> halves(Population donor, RandomGenerator random) {
        List<Observation> cells = Indices.select(donor.observations(), Randoms.permutation(donor.size(), random));
        return Stream.of(
                Population.of(donor.name() + "a", cells.subList(0, cells.size() / 2)),
                Population.of(donor.name() + "b", cells.subList(cells.size() / 2, cells.size())));
    }

    private static Stream<Boolean> twinIsNearest(DistanceMatrix distances) {
        return IntStream.range(0, distances.size())
                .mapToObj(i -> IntStream.range(0, distances.size())
                        .noneMatch(j -> j / 2 != i / 2 && distances.get(i, j) <= distances.get(i, i ^ 1)));
    }

    /**
     * Tests the wind directions of a month's odd days against its even days. The two have the same distribution, but
     * the hours within a day are serially dependent, so days must be permuted rather than hours.
     */
    static void wind() {
        ReadOptions options = ReadOptions.defaults()
                .withColumn(ReadOptions.Role.ID, "date")
                .withCoordinates(List.of("wd"))
                .withSkipInvalid(true);
        SharedData.read("london-air.csv.gz", ObservationKind.COORDINATES, options)
                .ifPresent(all -> {
                    Bench.header("Unit that is permuted", "Months of 1999 with a false positive at the level 0.05");
                    for (boolean days : new boolean[] {true, false}) {
                        long rejected = IntStream.rangeClosed(1, 12)
                                .mapToObj(month ->
                                        oddAndEven(all.get(0), String.format(Locale.ROOT, "1999-%02d", month), days))
                                .filter(pair -> Study.of(Settings.of("torus"))
                                                .test(pair, 499)
                                                .overall()
                                                .pValue()
                                        <= 0.05)
                                .count();
                        Bench.row(days ? "Days" : "Hours", rejected + " of 12");
                    }
                });
    }

    private static List<Population> oddAndEven(Population hours, String month, boolean daysAreUnits) {
        return Stream.of(1, 0)
                .map(parity -> Population.of(
                        parity == 1 ? "odd" : "even",
                        hours.observations().stream()
                                .filter(hour -> hour.id().startsWith(month)
                                        && Vectors.isFinite(hour.values())
                                        && Integer.parseInt(hour.id().substring(8, 10)) % 2 == parity)
                                .map(hour -> Observation.of(hour.id(), Math.toRadians(hour.values()[0]))
                                        .withUnit(daysAreUnits ? hour.id().substring(0, 10) : ""))
                                .toList()))
                .toList();
    }

    /**
     * Measures false positives on the video after its contours are randomly permuted among its frames, with each frame
     * keeping its size.
     */
    static void dealtVideo() {
        SharedData.read("nanoparticles.csv", ObservationKind.OUTLINE, ReadOptions.defaults())
                .ifPresent(frames -> {
                    List<Observation> contours = frames.stream()
                            .flatMap(frame -> frame.observations().stream())
                            .toList();
                    Bench.header(
                            "Estimator",
                            "Shuffled videos with a false change point, subsampled to equal sizes",
                            "With a false change point, not subsampled (the paper's test)",
                            "Estimated distance from sampling noise alone",
                            "Observed root mean square distance between frames");
                    for (String estimator : List.of("shared", "kmodes")) {
                        List<Analysis> runs = Calibration.runs(DEALS, seed -> {
                            Iterator<Observation> dealt = Indices.select(
                                            contours, Randoms.permutation(contours.size(), Calibration.data(seed)))
                                    .iterator();
                            return Study.of(Settings.of("contour")
                                            .withEstimator(estimator)
                                            .withSeed(seed))
                                    .analyze(frames.stream()
                                            .map(frame -> Population.of(
                                                    frame.name(),
                                                    Stream.generate(dealt::next)
                                                            .limit(frame.size())
                                                            .toList()))
                                            .toList());
                        });
                        Bench.row(
                                "`" + estimator + "`",
                                runs.stream()
                                                .filter(run -> Calibration.foundChange(run.segmentation()))
                                                .count() + " of " + DEALS,
                                runs.stream()
                                                .filter(run -> Calibration.foundChange(
                                                        EDivisive.defaults().search(run.distances(), 0)))
                                                .count()
                                        + " of " + DEALS,
                                Texts.rounded(
                                        runs.stream()
                                                .mapToDouble(run -> run.noise()
                                                        .orElseThrow()
                                                        .floor())
                                                .average()
                                                .orElseThrow(),
                                        3),
                                Texts.rounded(
                                        runs.stream()
                                                .mapToDouble(run -> rootMeanSquare(run.distances()))
                                                .average()
                                                .orElseThrow(),
                                        3));
                    }
                });
    }

    private static double rootMeanSquare(DistanceMatrix distances) {
        return Math.sqrt(Matrices.squares(distances.toArray()) / distances.size() / (distances.size() - 1));
    }

    /**
     * Measures the stability of the real video's findings under different seeds, and after the contours are rotated at
     * random and rounded to three decimals.
     */
    static void steadyVideo() {
        SharedData.read("nanoparticles.csv", ObservationKind.OUTLINE, ReadOptions.defaults())
                .ifPresent(frames -> {
                    Bench.header("Run", "First change", "p", "Its 95% interval", "All changes", "Verdict");
                    Settings settings =
                            Settings.of("contour").withEstimator("shared").withResamples(200);
                    Prepared video = Study.of(settings).prepare(frames);
                    for (int seed = 0; seed < 8; seed++) {
                        row(
                                "Seed " + seed,
                                Study.of(settings.withSeed(seed)).findChanges(video.samples(), video.frame()));
                    }
                    for (int run = 0; run < 3; run++) {
                        RandomGenerator random = Calibration.data(run);
                        Prepared rounded = Study.of(settings)
                                .prepare(frames.stream()
                                        .map(frame -> Population.ofValues(
                                                frame.name(),
                                                frame.observations().stream()
                                                        .map(each -> turnedAndRounded(each.values(), random))
                                                        .toList()))
                                        .toList());
                        row("Seed 0, rounded", Study.of(settings).findChanges(rounded.samples(), rounded.frame()));
                    }
                });
    }

    private static void row(String run, SeriesFindings found) {
        ChangePoint first = found.segmentation().changePoints().get(0);
        Bench.row(
                run,
                first.index(),
                Texts.rounded(first.pValue(), 2),
                found.intervals().stream()
                        .filter(interval -> interval.index() == first.index())
                        .map(interval -> interval.lower() + " to " + interval.upper())
                        .findFirst()
                        .orElse(""),
                Arrays.toString(found.segmentation().boundaries()),
                Texts.word(found.trend().verdict()));
    }

    private static double[] turnedAndRounded(double[] z, RandomGenerator random) {
        double angle = random.nextDouble(2 * Math.PI);
        double[] moved = new double[z.length];
        Arrays.setAll(
                moved,
                i -> Math.rint(1000 * (z[i] * Math.cos(angle) + (i % 2 == 0 ? -1 : 1) * z[i ^ 1] * Math.sin(angle)))
                        / 1000);
        return moved;
    }
}
