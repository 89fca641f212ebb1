package org.bundlemix.inference.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.bundlemix.api.MeasuredTrait;
import org.bundlemix.api.Trait;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Effect;
import org.bundlemix.inference.internal.linear.Grouping;

/**
 * The summary of a trait on two sides, with no weights and nothing winsorised. The error of a summary that is not linear in the moments is by the delta method.
 *
 * @param change the difference, the shorter turn, or the logarithm of the ratio
 * @param error its standard error
 * @param values gives each row's own summary
 * @param means gives any trait's mean moments on the two sides, or none
 */
public record SummaryChange(
        MeasuredTrait measured,
        TraitSummary summary,
        Effect.Sides sides,
        double from,
        double to,
        double change,
        double error,
        double freedom,
        String words,
        Supplier<double[]> values,
        Function<MeasuredTrait, List<double[]>> means) {
    /** The step of the central differences. Moments are of about the size of 1. */
    private static final double STEP = 1e-6;

    /** Returns the half width of the 95% interval. */
    public double reach() {
        return Math.min(turn(summary) / 2, TDistribution.of(freedom).inverseSurvivalProbability(0.025) * error);
    }

    /** Returns how far this change is from another, which is of other replicates. */
    public SummaryChange less(SummaryChange other) {
        double joint = Math.hypot(error, other.error);
        return new SummaryChange(
                measured,
                summary,
                sides,
                from,
                to,
                shorter(summary, change - other.change),
                joint,
                joint == 0
                        ? 1
                        : 1 / (Math.pow(error / joint, 4) / freedom + Math.pow(other.error / joint, 4) / other.freedom),
                words,
                values,
                means);
    }

    /**
     * Returns an angle's change along a series, from its first side to its second, with the whole turns that it made on the way. It stays the
     * shorter turn unless each row is within a quarter turn of the one before. Its values then run on past a full turn.
     */
    SummaryChange alongTheRows() {
        if (summary.kind() != TraitSummary.Kind.ANGLE) {
            return this;
        }
        double[] path = values.get();
        int[] rows = IntStream.range(0, path.length)
                .filter(row -> !Double.isNaN(path[row]))
                .toArray();
        for (int i = 1; i < rows.length; i++) {
            double step = shorter(summary, path[rows[i]] - path[rows[i - 1]]);
            if (Math.abs(step) > turn(summary) / 4) {
                return this;
            }
            path[rows[i]] = path[rows[i - 1]] + step;
        }
        ToDoubleFunction<Effect.Side> mean = side -> side.rows().stream()
                .mapToDouble(row -> path[row])
                .filter(Double::isFinite)
                .average()
                .orElse(from);
        DoubleUnaryOperator wholeTurns = angle -> angle - shorter(summary, angle);
        double start = wholeTurns.applyAsDouble(mean.applyAsDouble(sides.from()) - from);
        double missed =
                wholeTurns.applyAsDouble(mean.applyAsDouble(sides.to()) - mean.applyAsDouble(sides.from()) - change);
        return new SummaryChange(
                measured,
                summary,
                sides,
                from,
                to,
                change + missed,
                error,
                freedom,
                missed == 0 ? words : "",
                () -> Arrays.stream(path).map(value -> value - start).toArray(),
                means);
    }

    double pValue() {
        return change == 0
                ? 1
                : 2 * TDistribution.of(freedom).survivalProbability(Math.abs(change) / (error + Double.MIN_NORMAL));
    }

    /**
     * There is none if the replicates that have the trait do not determine it, or the summary means nothing for them.
     *
     * @param units the rows that make up each replicate
     */
    static Optional<SummaryChange> of(
            MeasuredTrait measured,
            TraitSummary summary,
            SimpleEffect effect,
            int[][] units,
            int rowCount,
            boolean areSpecimens) {
        // A specimen has no scatter and no mean of its own, so its moments are averaged as they are.
        boolean averagesReadings = summary.kind() == TraitSummary.Kind.SPREAD && !areSpecimens;
        UnaryOperator<double[]> own = areSpecimens
                ? mean -> mean
                : averagesReadings ? mean -> new double[] {summary.at(mean, mean)} : measured.trait()::ownMean;
        TraitSummary.Reading reading = averagesReadings ? (mean, start) -> mean[0] : summary::at;
        boolean isLinear = averagesReadings || measured.trait().scalarMoment().isPresent();

        IntFunction<double[]> seen =
                averagesReadings ? withScatter(measured) : seenWithinStrata(measured, effect.strata(), units);
        Replicates replicates = Replicates.of(seen, units, own);
        MarginalMeans.Fit fit = effect.margins().on(replicates.present);
        if (!isHeld(measured, effect.sides().from())
                || !isHeld(measured, effect.sides().to())
                || fit.weights(effect.from()).isEmpty()
                || fit.weights(effect.to()).isEmpty()) {
            return Optional.empty();
        }
        double[] a = fit.weights(effect.from()).orElseThrow();
        double[] b = fit.weights(effect.to()).orElseThrow();
        double[] first = replicates.mean(a);
        double[] second = replicates.mean(b);
        Replicates raw = areSpecimens || measured.trait().scalarMoment().isPresent()
                ? replicates
                : Replicates.of(seen, units, mean -> mean);
        if (summary.condition()
                .filter(holds -> !holds.test(raw.mean(a), raw.mean(b)))
                .isPresent()) {
            return Optional.empty();
        }
        double from = bounded(summary, reading.of(first, first));
        double to = bounded(summary, reading.of(second, first));
        double change = change(summary, from, to);

        ToDoubleBiFunction<double[], double[]> between = (x, y) -> change(summary, reading.of(x, x), reading.of(y, x));
        double[] slopesOfFirst =
                isLinear ? new double[] {-1} : gradient(summary, x -> between.applyAsDouble(x, second), first);
        double[] slopesOfSecond =
                isLinear ? new double[] {1} : gradient(summary, y -> between.applyAsDouble(first, y), second);
        double[][] residuals = Stream.of(replicates.offsets).map(fit::residuals).toArray(double[][]::new);
        // Squares of the largest and the smallest values would overflow or vanish.
        double size = Stream.of(residuals).mapToDouble(Vectors::maxAbs).max().orElseThrow() + Double.MIN_NORMAL;
        Function<double[], double[]> along =
                slopes -> Vectors.scaled(Matrices.applyTransposed(residuals, slopes, units.length), 1 / size);

        boolean wordsHold = !averagesReadings
                || (summary.at(raw.mean(b), raw.mean(a)) > summary.at(raw.mean(a), raw.mean(a))) == (to > from);
        String words = !wordsHold
                ? ""
                : averagesReadings ? summary.words(raw.mean(a), raw.mean(b)) : summary.words(first, second);
        Supplier<double[]> values = () -> IntStream.range(0, rowCount)
                .mapToObj(seen)
                .mapToDouble(mean -> Double.isNaN(mean[0])
                                || (areSpecimens
                                        && (summary.kind() == TraitSummary.Kind.SPREAD
                                                || isOfSeveralOnly(measured, mean)))
                        ? Double.NaN
                        : reading.of(own.apply(mean), first))
                .map(value -> summary.kind() == TraitSummary.Kind.ANGLE
                        ? from + change / 2 + shorter(summary, value - from - change / 2)
                        : value)
                .toArray();
        // Fisher's (1993) interval for a mean direction, arcsin(1.96 se), does not exist beyond this error, and the
        // side has no mean to speak of.
        BiPredicate<double[], double[]> isVague = (weights, slopes) -> summary.kind() == TraitSummary.Kind.ANGLE
                && fit.variance(weights, along.apply(slopes), new double[a.length], new double[a.length])
                        .filter(ofSide -> 1.96 * size * Math.sqrt(ofSide.value()) > turn(summary) / (2 * Math.PI))
                        .isPresent();
        boolean hasMeans = !isVague.test(a, slopesOfFirst) && !isVague.test(b, slopesOfSecond);
        return fit.variance(a, along.apply(slopesOfFirst), b, along.apply(slopesOfSecond))
                .filter(variance -> Double.isFinite(change + variance.value()))
                .map(variance -> new SummaryChange(
                        measured,
                        summary,
                        effect.sides(),
                        from,
                        to,
                        change,
                        hasMeans ? size * Math.sqrt(variance.value()) : turn(summary),
                        variance.freedom(),
                        words,
                        values,
                        other -> means(other, effect, units, areSpecimens)));
    }

    private static List<double[]> means(
            MeasuredTrait measured, SimpleEffect effect, int[][] units, boolean areSpecimens) {
        Replicates replicates = Replicates.of(
                seenWithinStrata(measured, effect.strata(), units),
                units,
                areSpecimens ? mean -> mean : measured.trait()::ownMean);
        MarginalMeans.Fit fit = effect.margins().on(replicates.present);
        List<double[]> means = Stream.of(effect.from(), effect.to())
                .flatMap(place -> fit.weights(place).stream())
                .map(replicates::mean)
                .toList();
        return means.size() == 2 ? means : List.of();
    }

    /** A type that fewer than two rows of a side have would be told by a stray observation, or by a line drawn far beyond it. */
    private static boolean isHeld(MeasuredTrait measured, Effect.Side side) {
        return side.rows().stream()
                        .filter(row -> !Double.isNaN(measured.moments(row)[0]))
                        .limit(2)
                        .count()
                == Math.min(2, side.rows().size());
    }

    /** One observation has no scatter, and less than half a degree of freedom counts as none. */
    private static IntFunction<double[]> withScatter(MeasuredTrait measured) {
        double[] counts = measured.tested().get(0).counts();
        return row -> counts[row] < 1.5 ? Vectors.filled(measured.tested().size(), Double.NaN) : measured.moments(row);
    }

    private static IntFunction<double[]> seenWithinStrata(MeasuredTrait measured, Grouping strata, int[][] units) {
        Map<Integer, double[]> seen = new HashMap<>();
        measured.trait().relativeToStratum().filter(any -> strata.count() > 1).ifPresent(relative -> {
            for (int[] members : strata.members()) {
                int[] rows = Arrays.stream(members)
                        .flatMap(unit -> Arrays.stream(units[unit]))
                        .filter(row -> !Double.isNaN(measured.moments(row)[0]))
                        .toArray();
                double[] mean = rows.length == 0
                        ? new double[0]
                        : Replicates.average(
                                Arrays.stream(rows).mapToObj(measured::moments).toList());
                Arrays.stream(rows).forEach(row -> seen.put(row, relative.apply(measured.moments(row), mean)));
            }
        });
        return seen.isEmpty()
                ? measured::moments
                : row -> seen.getOrDefault(row, Vectors.filled(measured.tested().size(), Double.NaN));
    }

    /** One observation is its own mean, unless the trait is one that only several have, as the pole of a girdle is. */
    private static boolean isOfSeveralOnly(MeasuredTrait measured, double[] moments) {
        return Vectors.squaredDistance(measured.trait().ownMean(moments), moments) > STEP;
    }

    /** Each replicate's moments about their mean, by moment. They are 0 where it has none. */
    private record Replicates(BitSet present, double[] centre, double[][] offsets) {
        static Replicates of(IntFunction<double[]> ofRow, int[][] units, UnaryOperator<double[]> own) {
            BitSet present = new BitSet();
            List<double[]> means = new ArrayList<>();
            for (int unit = 0; unit < units.length; unit++) {
                List<double[]> rows = new ArrayList<>(1);
                for (int row : units[unit]) {
                    double[] moments = ofRow.apply(row);
                    if (!Double.isNaN(moments[0])) {
                        rows.add(own.apply(moments));
                    }
                }
                if (!rows.isEmpty()) {
                    present.set(unit);
                    means.add(rows.size() == 1 ? rows.get(0) : average(rows));
                }
            }
            double[] centre = means.isEmpty() ? new double[1] : average(means);
            double[][] offsets = Matrices.zeros(centre.length, units.length);
            int[] places = present.stream().toArray();
            for (int i = 0; i < places.length; i++) {
                for (int k = 0; k < centre.length; k++) {
                    offsets[k][places[i]] = means.get(i)[k] - centre[k];
                }
            }
            return new Replicates(present, centre, offsets);
        }

        private static double[] average(List<double[]> rows) {
            return Vectors.combination(rows, Vectors.filled(rows.size(), 1.0 / rows.size()));
        }

        double[] mean(double[] weights) {
            double[] moves = Matrices.apply(offsets, weights);
            // A level whose replicates are all zero has the mean zero, and not what rounding leaves.
            return IntStream.range(0, centre.length)
                    .mapToDouble(k ->
                            Math.abs(centre[k] + moves[k]) < 1e-11 * Math.abs(centre[k]) ? 0 : centre[k] + moves[k])
                    .toArray();
        }
    }

    private static double[] gradient(TraitSummary summary, ToDoubleFunction<double[]> change, double[] at) {
        return IntStream.range(0, at.length)
                .mapToObj(k -> Vectors.axis(at.length, k))
                .mapToDouble(axis -> shorter(
                                summary,
                                change.applyAsDouble(Vectors.sum(at, STEP, axis))
                                        - change.applyAsDouble(Vectors.sum(at, -STEP, axis)))
                        / (2 * STEP))
                .toArray();
    }

    private static double change(TraitSummary summary, double from, double to) {
        return summary.kind() == TraitSummary.Kind.RATIO ? Math.log(to / from) : shorter(summary, to - from);
    }

    private static double shorter(TraitSummary summary, double difference) {
        return Math.IEEEremainder(difference, turn(summary));
    }

    /** It is infinite for what is no angle. */
    private static double turn(TraitSummary summary) {
        return summary.kind() != TraitSummary.Kind.ANGLE
                ? Double.POSITIVE_INFINITY
                : summary.unit().equals(Trait.DEGREES) ? 360 : 2 * Math.PI;
    }

    /** A linear model can pass the ends of a share. */
    private static double bounded(TraitSummary summary, double value) {
        return summary.kind() == TraitSummary.Kind.SHARE ? Math.max(0, Math.min(100, value)) : value;
    }
}
