package org.bundlemix.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Population;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.TermFinding;

/** Measures the false positive rate of the omnibus test over all families of features, on terms that have no effect. */
final class ProfileLevels {
    private static final Trials USUAL = Trials.usual();

    private static final Anova CROSSED = Anova.of(Experiment.sheet(24, p -> p % 2, p -> p / 2 % 2), "a*b");

    private ProfileLevels() {}

    static List<Experiment> generated() {
        Trials wild = USUAL.withHeavyTails().withOutliers(0.01);

        List<Experiment> all = new ArrayList<>(List.of(
                Experiment.ofGroups("8 populations against 8", 8, USUAL, 8, USUAL),
                Experiment.ofGroups("3 populations against 3", 3, USUAL, 3, USUAL),
                pairs(),
                Experiment.ofGroups(
                        "8 populations of 20 points against 8 of 400", 8, USUAL.withSize(20), 8, USUAL.withSize(400)),
                Experiment.ofGroups("Heavy tails with outliers", 8, wild, 8, wild),
                Experiment.of(
                        "Testing the interaction of two factors whose effects on cluster shares are additive",
                        CROSSED,
                        "a:b",
                        p -> USUAL.withMoreShares(-0.15 * (p % 2), 0, 0, 0.15 * (p % 2), 0)
                                .withMoreShares(0, -0.15 * (p / 2 % 2), 0, 0.15 * (p / 2 % 2), 0)),
                Experiment.of(
                        "Testing the interaction of two factors whose effects on the shares' logits are additive",
                        CROSSED,
                        "a:b",
                        p -> USUAL.withLogShifts(0, 0, 0, p % 2 + p / 2 % 2, 0)),
                Experiment.of(
                        "Testing the interaction of a factor that shifts the points and one that raises a share",
                        CROSSED,
                        "a:b",
                        p -> USUAL.withShift(Vectors.filled(Trials.DIMENSION, 0.5 * (p % 2)))
                                .withShare(3, p / 2 % 2 == 0 ? 0.1 : 0.3)),
                Experiment.of(
                        "Testing a covariate, with 10 to 400 points in a population",
                        Anova.of(
                                Experiment.sheet(16, p -> 0, p -> 0)
                                        .withCovariate(
                                                "age",
                                                IntStream.range(0, 16)
                                                        .mapToDouble(p -> p * p)
                                                        .toArray()),
                                "age"),
                        "age",
                        p -> USUAL.withSize(10 + 26 * (7 * p % 16))),
                Experiment.ofGroups(
                        "Not null: 4 populations against 16, with twice the between-population SD",
                        4,
                        USUAL.withNoise(0.5, 0.2, 0.2),
                        16,
                        USUAL)));
        all.addAll(Designs.withNoEffect());
        return all;
    }

    private static List<Experiment> experiments() {
        List<Experiment> all = new ArrayList<>(generated());
        SharedData.read(
                        "blood.csv.gz",
                        ObservationKind.COORDINATES,
                        ReadOptions.defaults().withColumn(ReadOptions.Role.POPULATION, "sample_id"))
                .ifPresent(donors -> all.addAll(ofDonors(donors)));
        return all;
    }

    private static Experiment pairs() {
        return new Experiment(
                "Four matched pairs of populations",
                Experiment.FLAT,
                Anova.of(Experiment.sheet(8, p -> p % 2, p -> p / 2), "a").withStrata("b"),
                "a",
                random -> {
                    List<Trials> pairs = Stream.generate(() -> USUAL.withShift(
                                            Vectors.scaled(Randoms.normal(Trials.DIMENSION, random), 0.3))
                                    .withLogShifts(Vectors.scaled(Randoms.normal(Trials.TYPES + 1, random), 0.5)))
                            .limit(4)
                            .toList();
                    return IntStream.range(0, 8)
                            .mapToObj(p -> pairs.get(p / 2).population(Integer.toString(p), random))
                            .toList();
                });
    }

    /**
     * Returns null experiments on real blood donors. The donors are randomly permuted, and 200 cells are subsampled
     * from each.
     */
    private static List<Experiment> ofDonors(List<Population> donors) {
        BiFunction<Integer, BiFunction<Integer, Observation, Observation>, Function<RandomGenerator, List<Population>>>
                dealt = (count, change) -> random -> {
            int[] order = Randoms.permutation(donors.size(), random);
            return IntStream.range(0, count)
                    .mapToObj(p -> Population.of(
                            Integer.toString(p),
                            Indices.select(
                                            donors.get(order[p]).observations(),
                                            Randoms.subset(donors.get(order[p]).size(), 200, random))
                                    .stream()
                                    .map(cell -> change.apply(p, cell))
                                    .toList()))
                    .toList();
        };
        BiFunction<Integer, Observation, Observation> shifted = (p, cell) -> {
            double[] values = cell.values();
            values[0] += 2 * (p % 2);
            values[1] += 2 * (p / 2 % 2);
            return cell.with(cell.id(), values);
        };
        BiFunction<Integer, Observation, Observation> weighted = (p, cell) ->
                cell.withWeight(cell.tag().orElse("").startsWith("B") ? Math.pow(3, p % 2 + p / 2 % 2) : 1);
        Anova ofTwenty =
                CROSSED.on(IntStream.range(0, 20).mapToObj(Integer::toString).toList(), spare -> {});
        return List.of(
                new Experiment(
                        "Blood donors assigned to groups at random, 10 against 10",
                        Experiment.FLAT,
                        Anova.of(Experiment.sheet(20, p -> p % 2, p -> 0), "a"),
                        "a",
                        dealt.apply(20, (p, cell) -> cell)),
                new Experiment(
                        "Blood donors assigned to groups at random, 3 against 3",
                        Experiment.FLAT,
                        Anova.of(Experiment.sheet(6, p -> p % 2, p -> 0), "a"),
                        "a",
                        dealt.apply(6, (p, cell) -> cell)),
                new Experiment(
                        "Blood donors: testing the interaction of two factors that each shift one coordinate",
                        Experiment.FLAT,
                        ofTwenty,
                        "a:b",
                        dealt.apply(20, shifted)),
                new Experiment(
                        "Blood donors: testing the interaction of two factors that each triple the odds of B cells",
                        Experiment.FLAT,
                        ofTwenty,
                        "a:b",
                        dealt.apply(20, weighted)));
    }

    static void run() {
        Bench.header(
                "Null design",
                "Runs",
                "Omnibus test rejects",
                "Any difference is reported",
                "PERMANOVA on MW2 rejects");
        for (Experiment each : experiments()) {
            List<TermFinding> runs = Calibration.runs(Calibration.RUNS, seed -> each.finding(each.compared(seed)));
            Bench.row(
                    each.name(),
                    runs.size(),
                    Calibration.share(runs, run -> run.pValue() <= Experiment.LEVEL),
                    Calibration.share(runs, run -> !Experiment.named(run).isEmpty()),
                    runs.get(0).views().containsKey(View.MW2)
                            ? Calibration.share(
                                    runs, run -> run.views().getOrDefault(View.MW2, 1.0) <= Experiment.LEVEL)
                            : "");
        }
    }
}
