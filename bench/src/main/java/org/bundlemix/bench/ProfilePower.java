package org.bundlemix.bench;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Population;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.Difference;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.GroupFindings;
import org.bundlemix.study.Settings;
import org.bundlemix.study.VisitedPopulation;
import org.bundlemix.study.groups.DesignQuestion;

/**
 * Measures the power of the omnibus test over all families of features, beside baseline tests on the same runs, and how
 * often it identifies the effect correctly.
 */
final class ProfilePower {
    private static final int RUNS = Calibration.RUNS / 2;
    private static final Trials USUAL = Trials.usual();
    private static final int MOVED_TYPE = 2;
    private static final int MOVED_AXIS = 5;

    private ProfilePower() {}

    static List<Experiment> experiments() {
        Trials outlying = USUAL.withOutliers(0.01);
        Trials large = USUAL.withSize(1000);
        return List.of(
                Experiment.ofGroups(
                        "Every coordinate shifts by 0.12 SD",
                        8,
                        USUAL,
                        8,
                        USUAL.withShift(Vectors.filled(Trials.DIMENSION, 0.12))),
                moved(0.6),
                Experiment.ofGroups(
                        "The correlation of two coordinates within each cluster rises from 0 to 0.4",
                        8,
                        USUAL,
                        8,
                        USUAL.withCorrelation(0.4)),
                risen(0.17),
                Experiment.ofGroups(
                        "One cluster's share rises from 10% to 25%, with 1% outliers",
                        8, outlying, 8, outlying.withShare(3, 0.25)),
                Experiment.ofGroups(
                        "A rare cluster's share rises from 0.2% to 1%, in populations of 1,000 points",
                        8, large.withShare(4, 0.002), 8, large.withShare(4, 0.01)),
                Experiment.of(
                        "A share rises from 10% to 20%; 6 populations against 6, one per group of only 40 points",
                        Anova.of(Experiment.sheet(12, p -> p / 6, p -> 0), "a"),
                        "a",
                        p -> USUAL.withShare(3, p < 6 ? 0.1 : 0.2).withSize(p % 6 == 0 ? 40 : 200)),
                Experiment.ofGroups(
                        "One cluster's share rises from 10% to 35%, with 3 populations against 3",
                        3, USUAL, 3, USUAL.withShare(3, 0.35)),
                Experiment.ofGroups("The largest cluster's SDs grow by 10%", 8, USUAL, 8, USUAL.withSpread(1.1)),
                rippledOutlines());
    }

    /**
     * Returns an experiment on outlines whose radius has harmonics 2 to 6. About half the outlines are oval, and the
     * effect increases the fourth harmonic of the oval ones only.
     */
    private static Experiment rippledOutlines() {
        int vertices = 48;
        BiFunction<Integer, RandomGenerator, Population> population = (p, random) -> {
            double[] own = Vectors.scaled(Randoms.normal(10, random), 0.005);
            double ovals = random.nextDouble(0.35, 0.65);
            return Population.ofValues(
                    p.toString(),
                    Stream.generate(() -> {
                                double[] c = Vectors.sum(own, 0.02, Randoms.normal(own.length, random));
                                if (random.nextDouble() < ovals) {
                                    c[0] += 0.3;
                                    c[4] += p < 8 ? 0 : 0.02;
                                }
                                return Generated.outline(
                                        vertices,
                                        angle -> 1
                                                + IntStream.range(0, 5)
                                                        .mapToDouble(h -> c[2 * h] * Math.cos((h + 2) * angle)
                                                                + c[2 * h + 1] * Math.sin((h + 2) * angle))
                                                        .sum());
                            })
                            .limit(30)
                            .toList());
        };
        return new Experiment(
                "In populations of 30 contours, the oval ones gain a ripple of 2% of the radius",
                Settings.of("contour:segments=24"),
                Anova.of(Experiment.sheet(16, p -> p / 8, p -> 0), "a"),
                "a",
                random -> IntStream.range(0, 16)
                        .mapToObj(p -> population.apply(p, random))
                        .toList());
    }

    private static Experiment moved(double by) {
        return Experiment.ofGroups(
                "One of four clusters shifts by " + by + " SD in one coordinate",
                8,
                USUAL,
                8,
                USUAL.withShift(MOVED_TYPE, MOVED_AXIS, by));
    }

    private static Experiment risen(double to) {
        return Experiment.ofGroups(
                "One cluster's share rises from 10% to " + Math.round(100 * to) + "%",
                8,
                USUAL,
                8,
                USUAL.withShare(3, to));
    }

    static void run() {
        Bench.header(
                "True effect",
                "Runs",
                "Power of the omnibus test",
                "Power of PERMANOVA on MW2",
                "Power of PERMANOVA on means",
                "Power of PERMANOVA on energy distance",
                "Power of t tests on coordinate means",
                "Power of t tests on component weights");
        for (Experiment each : experiments()) {
            List<double[]> runs = Calibration.runs(RUNS, seed -> pValues(each, each.compared(seed)));
            Bench.row(Stream.concat(
                            Stream.of(each.name(), runs.size()),
                            IntStream.range(0, runs.get(0).length)
                                    .mapToObj(test -> Calibration.share(runs, run -> run[test] <= Experiment.LEVEL)))
                    .toArray());
        }
    }

    /**
     * Returns the p-values of the omnibus test and of the baselines, in the order of the table's columns. The last two
     * are Welch's t tests, on each coordinate's mean and on each shared component's weight, with Holm's correction.
     */
    static double[] pValues(Experiment experiment, ComparedPopulations compared) {
        GroupFindings released =
                new DesignQuestion(experiment.design().withPermutations(199)).answer(compared, warning -> {});
        int[] groups = experiment.design().sheet().codes("a");
        return new double[] {
            experiment.finding(compared).pValue(),
            released.table().terms().get(0).pValue(),
            released.baselines().get(0).terms().get(0).pValue(),
            released.baselines().get(1).terms().get(0).pValue(),
            leastByT(compared.visit("Means", VisitedPopulation::mean), groups),
            leastByT(
                    compared.mixtures().mixtures().stream()
                            .map(GaussianMixture::weights)
                            .toList(),
                    groups)
        };
    }

    private static double leastByT(List<double[]> rows, int[] groups) {
        int[][] members = Indices.groups(groups, 2);
        double[][] columns = Matrices.transposed(rows.toArray(double[][]::new), rows.get(0).length);
        return columns.length
                * Stream.of(columns)
                        .mapToDouble(
                                column -> welch(Indices.select(column, members[0]), Indices.select(column, members[1])))
                        .min()
                        .orElseThrow();
    }

    private static double welch(double[] first, double[] second) {
        ToDoubleFunction<double[]> mean = values -> Vectors.total(values) / values.length;
        ToDoubleFunction<double[]> error =
                values -> Vectors.squaredDistance(values, Vectors.filled(values.length, mean.applyAsDouble(values)))
                        / (values.length - 1)
                        / values.length;
        double a = error.applyAsDouble(first);
        double b = error.applyAsDouble(second);
        return a + b == 0
                ? 1
                : 2
                        * TDistribution.of(
                                        (a + b) * (a + b) / (a * a / (first.length - 1) + b * b / (second.length - 1)))
                                .survivalProbability(Math.abs(mean.applyAsDouble(first) - mean.applyAsDouble(second))
                                        / Math.sqrt(a + b));
    }

    /** The significant differences of one run, and a map from each type that it found to the true type. */
    private record Named(List<Difference> differences, Map<String, Integer> types) {
        boolean isOf(Difference difference, Difference.Kind kind, int type) {
            return difference.kind() == kind
                    && types.getOrDefault(difference.column().type(), -1) == type;
        }

        boolean isTheMove(Difference difference) {
            return isOf(difference, Difference.Kind.MEAN, MOVED_TYPE)
                    && difference.column().coordinate().equals("x" + (MOVED_AXIS + 1));
        }

        boolean isTheRise(Difference difference) {
            return isOf(difference, Difference.Kind.SHARE, 3);
        }
    }

    static void ofNaming() {
        Bench.header(
                "True effect",
                "Runs",
                "True effect is reported",
                "True effect is listed first",
                "Another change in a share is reported",
                "False discovery rate");
        // An overall mean that changes as a consequence of the planted effect is not a false discovery.
        Stream.of(0.6, 0.8)
                .forEach(by -> naming(
                        moved(by),
                        Named::isTheMove,
                        mean -> mean.column().coordinate().equals("x" + (MOVED_AXIS + 1))));
        Stream.of(0.25, 0.3)
                .forEach(to -> naming(
                        risen(to),
                        Named::isTheRise,
                        mean -> mean.column().coordinate().matches("x[1-4]")));
    }

    private static void naming(
            Experiment experiment, BiPredicate<Named, Difference> isIt, Predicate<Difference> follows) {
        List<Named> runs = Calibration.runs(RUNS, seed -> {
            ComparedPopulations compared = experiment.compared(seed);
            return new Named(
                    Experiment.named(experiment.finding(compared)),
                    compared.profiles().types().stream()
                            .collect(Collectors.toMap(Profiles.Type::name, type -> Trials.typeAt(type.mean()))));
        });
        double falseShare = runs.stream()
                .mapToDouble(run -> run.differences.stream()
                        .mapToInt(each ->
                                isIt.test(run, each) || (each.column().view() == View.MEANS && follows.test(each))
                                        ? 0
                                        : 1)
                        .average()
                        .orElse(0))
                .average()
                .orElseThrow();
        Bench.row(
                experiment.name(),
                runs.size(),
                Calibration.share(runs, run -> run.differences.stream().anyMatch(each -> isIt.test(run, each))),
                Calibration.share(
                        runs, run -> run.differences.stream().limit(1).anyMatch(each -> isIt.test(run, each))),
                Calibration.share(
                        runs,
                        run -> run.differences.stream()
                                .anyMatch(each -> each.kind() == Difference.Kind.SHARE && !isIt.test(run, each))),
                Texts.rounded(100 * falseShare, 2) + "%");
    }
}
