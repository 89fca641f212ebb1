package org.bundlemix.bench;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.ShareDifference;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.GroupFindings;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;

/**
 * Measures how often a design's terms and mixture components are found significant. Each population is drawn from
 * {@link Clouds}, with a random centre (standard deviation 0.3 on each axis) and a random weight, near 0.4, for the
 * second cluster.
 */
final class Designs {
    private static final double LEVEL = 0.05;

    /** The planted subpopulation is displaced along this axis, by {@link #PLANTED_OFFSET}. */
    private static final int PLANTED_AXIS = 3;

    private static final double PLANTED_OFFSET = 6;

    /**
     * An experiment in which one term has no effect.
     *
     * @param tested the term that has no effect
     * @param subject gives each population's subject, or -1 for none; a subject has a random centre, with standard
     *     deviation 1 on each axis
     * @param shift gives each population's displacement along the first axis
     */
    private record Case(
            String name,
            Anova design,
            String tested,
            IntUnaryOperator size,
            IntUnaryOperator subject,
            IntToDoubleFunction shift) {}

    private Designs() {}

    /**
     * Returns the designs of {@link #cases} as experiments, for calibrating the omnibus test over all families of
     * features.
     */
    static List<Experiment> withNoEffect() {
        return cases().stream()
                .map(each -> new Experiment(
                        each.name, Experiment.FLAT, each.design, each.tested, random -> populations(each, random)))
                .toList();
    }

    private static List<Case> cases() {
        return List.of(
                new Case(
                        "One factor, 5 populations against 11",
                        Anova.of(Experiment.sheet(16, p -> p < 5 ? 0 : 1, p -> 0), "a"),
                        "a",
                        p -> 40,
                        p -> -1,
                        p -> 0),
                new Case(
                        "Testing a second factor when the first has a strong effect, in an unbalanced design",
                        Anova.of(Experiment.sheet(16, p -> p / 8, p -> p < 6 || p > 12 ? 0 : 1), "a+b"),
                        "b",
                        p -> 40,
                        p -> -1,
                        p -> p < 8 ? 0 : 4),
                new Case(
                        "Eight matched pairs of populations, with large differences between pairs",
                        Anova.of(Experiment.sheet(16, p -> p % 2, p -> p / 2), "a")
                                .withStrata("b"),
                        "a",
                        p -> 40,
                        p -> p / 2,
                        p -> 0),
                new Case(
                        "Ten subjects in two groups, with two or three samples from each subject",
                        Anova.of(Experiment.sheet(25, p -> p % 10 % 2, p -> p % 10), "a")
                                .withStrata("b"),
                        "a",
                        p -> 40,
                        p -> p % 10,
                        p -> 0),
                new Case(
                        "5 populations of 20 points against 11 of 80",
                        Anova.of(Experiment.sheet(16, p -> p < 5 ? 0 : 1, p -> 0), "a"),
                        "a",
                        p -> p < 5 ? 20 : 80,
                        p -> -1,
                        p -> 0));
    }

    static void ofNoEffect() {
        Bench.header(
                "Null design",
                "Runs",
                "PERMANOVA on MW2 rejects",
                "PERMANOVA on means rejects",
                "PERMANOVA on energy distance rejects",
                "Test of equal dispersion rejects",
                "Any component's weight differs significantly");
        for (Case each : cases()) {
            List<GroupFindings> runs = Calibration.runs(
                    Calibration.RUNS,
                    seed -> analysis(each.design, populations(each, Calibration.data(seed)), seed)
                            .groups()
                            .orElseThrow());
            Predicate<List<AnovaTable.Term>> rejects =
                    terms -> terms.stream().anyMatch(term -> term.name().equals(each.tested) && term.pValue() <= LEVEL);
            Bench.row(
                    each.name,
                    runs.size(),
                    Calibration.share(runs, run -> rejects.test(run.table().terms())),
                    Calibration.share(
                            runs, run -> rejects.test(run.baselines().get(0).terms())),
                    Calibration.share(
                            runs, run -> rejects.test(run.baselines().get(1).terms())),
                    Calibration.share(runs, run -> rejects.test(run.table().dispersions())),
                    Calibration.share(
                            runs,
                            run -> run.shares().stream()
                                    .anyMatch(share -> share.test().name().equals(each.tested)
                                            && share.adjustedPValue() <= LEVEL)));
        }
    }

    private static List<Population> populations(Case design, RandomGenerator random) {
        int count = design.design.sheet().rows().size();
        List<double[]> subjects = Stream.generate(() -> Randoms.normal(Clouds.DIMENSION, random))
                .limit(count)
                .toList();
        return IntStream.range(0, count)
                .mapToObj(p -> {
                    double[] centre = Vectors.scaled(Vectors.axis(Clouds.DIMENSION, 0), design.shift.applyAsDouble(p));
                    int subject = design.subject.applyAsInt(p);
                    return population(
                            p,
                            design.size.applyAsInt(p),
                            subject < 0 ? centre : Vectors.sum(centre, 1, subjects.get(subject)),
                            0,
                            random);
                })
                .toList();
    }

    /** Generates one population. The planted subpopulation's share is taken from the first cluster only. */
    private static Population population(int index, int size, double[] centre, double planted, RandomGenerator random) {
        double[] own = Vectors.sum(centre, 0.3, Randoms.normal(Clouds.DIMENSION, random));
        double second = random.nextDouble(0.3, 0.5);
        return Population.ofValues(
                Integer.toString(index),
                random.doubles(size)
                        .mapToObj(u -> Vectors.sum(
                                Vectors.sum(
                                        Clouds.point(u < second ? 1 : 0, Randoms.normal(Clouds.DIMENSION, random)),
                                        1,
                                        own),
                                u > 1 - planted ? PLANTED_OFFSET : 0,
                                Vectors.axis(Clouds.DIMENSION, PLANTED_AXIS)))
                        .toList());
    }

    /**
     * Measures the detection of a subpopulation that makes up 3% of eight populations and 12% of eight others, each of
     * 150 points.
     */
    static void ofPlantedRise() {
        Anova design = Anova.of(Experiment.sheet(16, p -> p / 8, p -> 0), "a");
        List<Analysis> runs = Calibration.runs(Calibration.RUNS / 2, seed -> {
            RandomGenerator random = Calibration.data(seed);
            return analysis(
                    design,
                    IntStream.range(0, 16)
                            .mapToObj(
                                    p -> population(p, 150, new double[Clouds.DIMENSION], p < 8 ? 0.03 : 0.12, random))
                            .toList(),
                    seed);
        });
        Bench.header(
                "Runs",
                "Changed subpopulation is the most significant component",
                "False discovery rate",
                "Power of PERMANOVA on MW2",
                "Power of PERMANOVA on means",
                "Power of PERMANOVA on energy distance");
        Function<Analysis, GroupFindings> groups = run -> run.groups().orElseThrow();
        Bench.row(
                runs.size(),
                Calibration.share(
                        runs, run -> mean(run, groups.apply(run).shares().get(0))[PLANTED_AXIS] > PLANTED_OFFSET / 2),
                Texts.rounded(
                                100
                                        * runs.stream()
                                                .mapToDouble(Designs::falseShare)
                                                .average()
                                                .orElseThrow(),
                                2) + "%",
                Calibration.share(
                        runs, run -> groups.apply(run).table().terms().get(0).pValue() <= LEVEL),
                Calibration.share(
                        runs,
                        run -> groups.apply(run)
                                        .baselines()
                                        .get(0)
                                        .terms()
                                        .get(0)
                                        .pValue()
                                <= LEVEL),
                Calibration.share(
                        runs,
                        run -> groups.apply(run)
                                        .baselines()
                                        .get(1)
                                        .terms()
                                        .get(0)
                                        .pValue()
                                <= LEVEL));
    }

    /**
     * Returns a run's false discovery proportion: the fraction of its discoveries that are in the second cluster, which
     * does not differ.
     */
    private static double falseShare(Analysis run) {
        return run.groups().orElseThrow().shares().stream()
                .filter(share -> share.adjustedPValue() <= LEVEL)
                .mapToInt(share -> mean(run, share)[Clouds.DIMENSION / 2] > 2 ? 1 : 0)
                .average()
                .orElse(0);
    }

    private static double[] mean(Analysis run, ShareDifference share) {
        return run.mixtures()
                .model()
                .orElseThrow()
                .mixture()
                .components()
                .get(share.component())
                .mean();
    }

    private static Analysis analysis(Anova design, List<Population> populations, long seed) {
        return Study.of(Settings.of("euclidean")
                        .withDesign(design.withPermutations(199))
                        .withSeed(seed)
                        .withThreads(1))
                .analyze(populations);
    }
}
