package org.bundlemix.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.Question;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.bundlemix.study.groups.ProfileFindings;
import org.bundlemix.study.groups.ProfileQuestion;
import org.bundlemix.study.specimens.SpecimenQuestion;

/**
 * Simulates ordinary designs in which a test could use the wrong unit of replication, the wrong order of terms or the
 * wrong null distribution. Each run is a complete analysis.
 */
final class Audit {
    private static final int DIMENSION = 6;
    private static final int POINTS = 40;
    private static final double NOISE = 0.3;
    private static final int RUNS_OF_POWER = 200;

    /** One simulated study. The rows of its sheet are in the same order as its populations. */
    private record Case(Settings settings, Anova design, List<Population> populations) {}

    private record Outcome(TermFinding finding, boolean isWarned) {
        boolean isFound() {
            return finding.pValue() <= Experiment.LEVEL;
        }

        boolean namesAMean() {
            return Experiment.named(finding).stream().anyMatch(each -> each.kind() == Difference.Kind.MEAN);
        }
    }

    private Audit() {}

    static void run() {
        Bench.header(
                "Design",
                "Effect of the tested term",
                "Runs",
                "Omnibus test rejects",
                "Rejects with no warning",
                "A difference in a mean is reported",
                "A difference in spread is reported",
                "Paired t test rejects");
        row(
                "Testing group `g` in `g+age`, where the groups differ in age and only age has an effect",
                "a",
                false,
                Audit::olderCases);
        for (int missing : List.of(3, 5)) {
            row(
                    "Testing group `g` in `g*visit --strata`, where " + missing
                            + " of one group's 6 subjects miss the last visit",
                    "a",
                    false,
                    random -> visits(random, p -> p % 8 == 7 && p / 8 < missing));
        }
        row(
                "Testing the visit in `visit*g --strata`, with one of 48 samples missing",
                "visit",
                true,
                random -> visits(random, p -> p == 47));
        for (boolean bySubject : List.of(false, true)) {
            String flag = bySubject ? ", analysed with `--subject`" : ", analysed with `--strata`";
            row(
                    "Six donors whose responses to a treatment vary" + flag,
                    "a",
                    false,
                    random -> donors(random, 0, bySubject));
            row(
                    "16 subjects whose slopes over time vary" + flag,
                    "time",
                    false,
                    random -> slopes(random, 0, bySubject));
        }
        row(
                "Six donors whose responses to a treatment vary, analysed with `--subject`",
                "a",
                true,
                random -> donors(random, 0.9, true));
        row(
                "16 subjects whose slopes over time vary, analysed with `--subject`",
                "time",
                true,
                random -> slopes(random, 0.2, true));
        row(
                "7 populations against 3 whose means have three times the SD",
                "a",
                true,
                random -> groups(random, 7, 3, 3, POINTS));
        row("30 specimens against 30 with twice the SD", "a", true, random -> groups(random, 30, 30, 2, 1));
        row("Compositions estimated from 100 counts each, against 5,000 counts each", "a", false, Audit::depths);
        SharedData.read(
                        "blood.csv.gz",
                        ObservationKind.COORDINATES,
                        ReadOptions.defaults().withColumn(ReadOptions.Role.POPULATION, "sample_id"))
                .ifPresent(donors -> row("One blood donor against 19", "a", false, random -> oneDonor(random, donors)));
    }

    private static void row(String name, String term, boolean hasEffect, Function<RandomGenerator, Case> study) {
        int count = hasEffect ? RUNS_OF_POWER : Calibration.RUNS;
        List<Outcome> runs = Calibration.runs(count, seed -> outcome(study.apply(Calibration.data(seed)), term, seed));
        Bench.row(
                name,
                hasEffect ? "Real" : "None",
                count,
                Calibration.share(runs, Outcome::isFound),
                Calibration.share(runs, run -> run.isFound() && !run.isWarned),
                Calibration.share(runs, Outcome::namesAMean),
                Calibration.share(
                        runs,
                        run -> Experiment.named(run.finding).stream()
                                .anyMatch(each -> each.column().coordinate().endsWith("group's mean"))),
                hasEffect && name.contains("--subject")
                        ? Calibration.share(
                                Calibration.runs(count, seed -> pairedT(study.apply(Calibration.data(seed)), term)),
                                p -> p <= Experiment.LEVEL)
                        : "");
    }

    private static Outcome outcome(Case study, String term, long seed) {
        Study made = Study.of(study.settings
                .withDesign(study.design)
                .withSeed(seed)
                .withThreads(1)
                .withPlugins(Generated.PLUGINS));
        ComparedPopulations compared = made.compare(made.fit(study.populations));
        List<String> warnings = new ArrayList<>();
        Consumer<Message> warn = warning -> warnings.add(warning.toString());
        ProfileFindings findings = study.populations.get(0).size() == 1
                ? new SpecimenQuestion().answer(compared, warn).findings().orElseThrow()
                : new ProfileQuestion(study.design).answer(compared, warn);
        return new Outcome(
                findings.terms().stream()
                        .filter(each -> each.term().equals(term))
                        .findFirst()
                        .orElseThrow(),
                warnings.stream()
                        .anyMatch(warning -> warning.contains("respond differently")
                                || warning.contains("total counts")
                                || warning.contains("only one row has")));
    }

    /**
     * Returns the smallest Bonferroni-adjusted p-value, over the coordinates, of the one-sample t test on the subjects'
     * own slopes or differences.
     */
    private static double pairedT(Case study, String term) {
        Sheet sheet = study.design.sheet();
        double[] x = sheet.isFactor(term)
                ? Arrays.stream(sheet.codes(term)).asDoubleStream().toArray()
                : sheet.numbers(term);
        double[] centred = Vectors.sum(x, -Vectors.total(x) / x.length, Vectors.filled(x.length, 1));
        int subjects = sheet.levels("b").size();
        double[][] effects = Matrices.zeros(DIMENSION, subjects);
        IntStream.range(0, x.length)
                .forEach(p -> study.populations
                        .get(p)
                        .values()
                        .forEach(point -> IntStream.range(0, DIMENSION)
                                .forEach(j -> effects[j][sheet.codes("b")[p]] += centred[p] * point[j])));
        return DIMENSION
                * Stream.of(effects)
                        .mapToDouble(own -> {
                            double mean = Vectors.total(own) / subjects;
                            double error = Math.sqrt(Vectors.squaredDistance(own, Vectors.filled(subjects, mean))
                                    / (subjects - 1)
                                    / subjects);
                            return 2 * TDistribution.of(subjects - 1).survivalProbability(Math.abs(mean) / error);
                        })
                        .min()
                        .orElseThrow();
    }

    private static Case olderCases(RandomGenerator random) {
        double[] ages = IntStream.range(0, 24)
                .mapToDouble(p -> 50 + 10 * (p % 2) + 6 * random.nextGaussian())
                .toArray();
        return study(
                Anova.of(Experiment.sheet(24, p -> p % 2, p -> 0).withCovariate("age", ages), "a+age"),
                p -> Vectors.sum(noise(random, NOISE), 0.06 * ages[p], Vectors.axis(DIMENSION, 0)),
                POINTS,
                random);
    }

    /**
     * Returns a study of twelve subjects in two groups, with four visits each. The mean shifts at the last visit,
     * equally in both groups.
     */
    private static Case visits(RandomGenerator random, IntPredicate isMissing) {
        int[] kept = IntStream.range(0, 48).filter(isMissing.negate()).toArray();
        List<double[]> own =
                Stream.generate(() -> noise(random, NOISE)).limit(12).toList();
        Sheet sheet = Experiment.sheet(kept.length, p -> kept[p] / 4 % 2, p -> kept[p] / 4)
                .withFactor(
                        "visit",
                        Arrays.stream(kept).mapToObj(row -> "visit " + row % 4).toList());
        return study(
                Anova.of(sheet, kept.length == 47 ? "visit*a" : "a*visit").withStrata("b"),
                p -> Vectors.sum(
                        Vectors.sum(own.get(kept[p] / 4), 1, noise(random, NOISE)),
                        kept[p] % 4 == 3 ? 4 : 0,
                        Vectors.axis(DIMENSION, 0)),
                POINTS,
                random);
    }

    /** Returns a study of six donors, each with four wells of each of two treatments. */
    private static Case donors(RandomGenerator random, double effect, boolean bySubject) {
        return responding(
                random,
                Anova.of(Experiment.sheet(48, p -> p % 2, p -> p / 8), "a"),
                p -> p % 2,
                effect,
                NOISE,
                bySubject);
    }

    private static Case slopes(RandomGenerator random, double effect, boolean bySubject) {
        Sheet sheet = Experiment.sheet(80, p -> 0, p -> p / 5)
                .withCovariate(
                        "time", IntStream.range(0, 80).mapToDouble(p -> p % 5).toArray());
        return responding(random, Anova.of(sheet, "time"), p -> p % 5, effect, NOISE / 2, bySubject);
    }

    private static Case responding(
            RandomGenerator random,
            Anova design,
            IntUnaryOperator dose,
            double effect,
            double ownResponses,
            boolean bySubject) {
        int[] subjects = design.sheet().codes("b");
        List<double[]> own = Stream.generate(() -> noise(random, NOISE))
                .limit(subjects.length)
                .toList();
        List<double[]> responses = Stream.generate(
                        () -> Vectors.sum(noise(random, ownResponses), effect, Vectors.axis(DIMENSION, 0)))
                .limit(subjects.length)
                .toList();
        return study(
                bySubject ? design.withSubject("b") : design.withStrata("b"),
                p -> Vectors.sum(
                        Vectors.sum(own.get(subjects[p]), dose.applyAsInt(p), responses.get(subjects[p])),
                        1,
                        noise(random, NOISE / 2)),
                POINTS,
                random);
    }

    private static Case groups(RandomGenerator random, int first, int second, double spread, int points) {
        Anova design = Anova.of(Experiment.sheet(first + second, p -> p < first ? 0 : 1, p -> 0), "a");
        return study(design, p -> noise(random, (p < first ? 1 : spread) * (points == 1 ? 10 : NOISE)), points, random);
    }

    private static Case depths(RandomGenerator random) {
        double[] shares = {0.4, 0.25, 0.15, 0.1, 0.05, 0.03, 0.01, 0.01};
        return new Case(
                Settings.of("simplex:zeros=0.0005").withQuestion(Question.Kind.SPECIMENS),
                Anova.of(Experiment.sheet(24, p -> p % 2, p -> 0), "a"),
                IntStream.range(0, 24)
                        .mapToObj(p -> {
                            double[] own = Arrays.stream(shares)
                                    .map(share -> share * Math.exp(0.2 * random.nextGaussian()))
                                    .toArray();
                            double[] counts = new double[own.length];
                            IntStream.range(0, p % 2 == 0 ? 100 : 5000)
                                    .forEach(cell -> counts[Randoms.pick(own, random)]++);
                            return Population.ofValues(Integer.toString(p), List.of(counts));
                        })
                        .toList());
    }

    private static Case oneDonor(RandomGenerator random, List<Population> donors) {
        int lone = random.nextInt(donors.size());
        return new Case(
                Experiment.FLAT,
                Anova.of(Experiment.sheet(donors.size(), p -> p == lone ? 1 : 0, p -> 0), "a"),
                IntStream.range(0, donors.size())
                        .mapToObj(p -> Population.ofValues(
                                Integer.toString(p),
                                Indices.select(
                                        donors.get(p).values(),
                                        Randoms.subset(donors.get(p).size(), 100, random))))
                        .toList());
    }

    private static Case study(Anova design, IntFunction<double[]> means, int points, RandomGenerator random) {
        return new Case(
                points == 1 ? Experiment.FLAT.withQuestion(Question.Kind.SPECIMENS) : Experiment.FLAT,
                design,
                IntStream.range(0, design.sheet().rows().size())
                        .mapToObj(p -> {
                            double[] mean = means.apply(p);
                            return Population.ofValues(
                                    Integer.toString(p),
                                    Stream.generate(() -> Vectors.sum(mean, 1, noise(random, 1)))
                                            .limit(points)
                                            .toList());
                        })
                        .toList());
    }

    private static double[] noise(RandomGenerator random, double deviation) {
        return Vectors.scaled(Randoms.normal(DIMENSION, random), deviation);
    }
}
