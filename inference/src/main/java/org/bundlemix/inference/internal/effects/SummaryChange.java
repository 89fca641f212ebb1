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
 * The change in a summary statistic of a trait between two groups, computed from raw values with no precision weights
 * and no winsorising. If the summary is not linear in the trait's moments, its standard error comes from the delta
 * method.
 *
 * @param change the difference between the two summaries; for an angle, the shorter rotation; for a ratio, its
 *     logarithm
 * @param standardError the standard error of {@code change}
 * @param values supplies the summary of each row of the profiles
 * @param means returns the mean moments of any trait in the two groups, or an empty list if they are not estimable
 */
public record SummaryChange(
        MeasuredTrait measured,
        TraitSummary summary,
        Effect.Sides sides,
        double from,
        double to,
        double change,
        double standardError,
        double degreesOfFreedom,
        String words,
        Supplier<double[]> values,
        Function<MeasuredTrait, List<double[]>> means) {
    /** The step for numerical gradients by central differences. Moments are of order 1. */
    private static final double DIFFERENCE_STEP = 1e-6;

    /** Returns the half-width of the 95% confidence interval for the change. For an angle it is at most half a turn. */
    public double halfWidth() {
        return Math.min(
                period(summary) / 2,
                TDistribution.of(degreesOfFreedom).inverseSurvivalProbability(0.025) * standardError);
    }

    /**
     * Returns this change minus {@code other}, with Welch-Satterthwaite degrees of freedom. The two changes must come
     * from different replicates, so that they are independent.
     */
    public SummaryChange minus(SummaryChange other) {
        double combinedError = Math.hypot(standardError, other.standardError);
        return new SummaryChange(
                measured,
                summary,
                sides,
                from,
                to,
                wrapped(summary, change - other.change),
                combinedError,
                combinedError == 0
                        ? 1
                        : 1
                                / (Math.pow(standardError / combinedError, 4) / degreesOfFreedom
                                        + Math.pow(other.standardError / combinedError, 4) / other.degreesOfFreedom),
                words,
                values,
                means);
    }

    /**
     * Returns this change with an angle unwrapped along the series, so that both the change and the rows' values
     * include whole turns. The change is returned as it is if the summary is not an angle, or if consecutive rows
     * differ by more than a quarter turn.
     */
    SummaryChange withUnwrappedAngles() {
        if (summary.kind() != TraitSummary.Kind.ANGLE) {
            return this;
        }
        double[] path = values.get();
        int[] rows = IntStream.range(0, path.length)
                .filter(row -> !Double.isNaN(path[row]))
                .toArray();
        for (int i = 1; i < rows.length; i++) {
            double step = wrapped(summary, path[rows[i]] - path[rows[i - 1]]);
            if (Math.abs(step) > period(summary) / 4) {
                return this;
            }
            path[rows[i]] = path[rows[i - 1]] + step;
        }
        ToDoubleFunction<Effect.Side> mean = side -> side.rows().stream()
                .mapToDouble(row -> path[row])
                .filter(Double::isFinite)
                .average()
                .orElse(from);
        DoubleUnaryOperator wholeTurns = angle -> angle - wrapped(summary, angle);
        double start = wholeTurns.applyAsDouble(mean.applyAsDouble(sides.from()) - from);
        double extraTurns =
                wholeTurns.applyAsDouble(mean.applyAsDouble(sides.to()) - mean.applyAsDouble(sides.from()) - change);
        return new SummaryChange(
                measured,
                summary,
                sides,
                from,
                to,
                change + extraTurns,
                standardError,
                degreesOfFreedom,
                extraTurns == 0 ? words : "",
                () -> Arrays.stream(path).map(value -> value - start).toArray(),
                means);
    }

    double pValue() {
        return change == 0
                ? 1
                : 2
                        * TDistribution.of(degreesOfFreedom)
                                .survivalProbability(Math.abs(change) / (standardError + Double.MIN_NORMAL));
    }

    /**
     * Estimates the change in {@code summary} for one simple effect. The result is empty if the change is not estimable
     * from the replicates that have the trait, or if the summary does not apply to them.
     *
     * @param units the rows of the profiles that make up each replicate
     */
    static Optional<SummaryChange> of(
            MeasuredTrait measured,
            TraitSummary summary,
            SimpleEffect effect,
            int[][] units,
            int rowCount,
            boolean areSpecimens) {
        // A specimen is a single observation, with no spread or mean of its own, so its moments are averaged directly.
        boolean averagesSummaries = summary.kind() == TraitSummary.Kind.SPREAD && !areSpecimens;
        UnaryOperator<double[]> ownMean = areSpecimens
                ? mean -> mean
                : averagesSummaries ? mean -> new double[] {summary.at(mean, mean)} : measured.trait()::ownMean;
        TraitSummary.Reading reading = averagesSummaries ? (mean, start) -> mean[0] : summary::at;
        boolean isLinear = averagesSummaries || measured.trait().scalarMoment().isPresent();

        IntFunction<double[]> rowMoments = averagesSummaries
                ? momentsWhereSpreadIsDefined(measured)
                : momentsRelativeToStrata(measured, effect.strata(), units);
        Replicates replicates = Replicates.of(rowMoments, units, ownMean);
        MarginalMeans.Fit fit = effect.marginalMeans().on(replicates.present);
        if (!isPresentInEnoughRows(measured, effect.sides().from())
                || !isPresentInEnoughRows(measured, effect.sides().to())
                || fit.weights(effect.from()).isEmpty()
                || fit.weights(effect.to()).isEmpty()) {
            return Optional.empty();
        }
        double[] fromWeights = fit.weights(effect.from()).orElseThrow();
        double[] toWeights = fit.weights(effect.to()).orElseThrow();
        double[] fromMoments = replicates.mean(fromWeights);
        double[] toMoments = replicates.mean(toWeights);
        Replicates raw = areSpecimens || measured.trait().scalarMoment().isPresent()
                ? replicates
                : Replicates.of(rowMoments, units, mean -> mean);
        if (summary.condition()
                .filter(holds -> !holds.test(raw.mean(fromWeights), raw.mean(toWeights)))
                .isPresent()) {
            return Optional.empty();
        }
        double from = clamped(summary, reading.of(fromMoments, fromMoments));
        double to = clamped(summary, reading.of(toMoments, fromMoments));
        double change = change(summary, from, to);

        ToDoubleBiFunction<double[], double[]> between = (x, y) -> change(summary, reading.of(x, x), reading.of(y, x));
        double[] fromGradient =
                isLinear ? new double[] {-1} : gradient(summary, x -> between.applyAsDouble(x, toMoments), fromMoments);
        double[] toGradient =
                isLinear ? new double[] {1} : gradient(summary, y -> between.applyAsDouble(fromMoments, y), toMoments);
        double[][] residuals = Stream.of(replicates.offsets).map(fit::residuals).toArray(double[][]::new);
        // Rescale the residuals, since the squares of extreme values would overflow or underflow.
        double scale = Stream.of(residuals).mapToDouble(Vectors::maxAbs).max().orElseThrow() + Double.MIN_NORMAL;
        Function<double[], double[]> linearisedResiduals =
                gradient -> Vectors.scaled(Matrices.applyTransposed(residuals, gradient, units.length), 1 / scale);

        boolean wordsApply = !averagesSummaries
                || (summary.at(raw.mean(toWeights), raw.mean(fromWeights))
                                > summary.at(raw.mean(fromWeights), raw.mean(fromWeights)))
                        == (to > from);
        String words = !wordsApply
                ? ""
                : averagesSummaries
                        ? summary.words(raw.mean(fromWeights), raw.mean(toWeights))
                        : summary.words(fromMoments, toMoments);
        Supplier<double[]> values = () -> IntStream.range(0, rowCount)
                .mapToObj(rowMoments)
                .mapToDouble(mean -> Double.isNaN(mean[0])
                                || (areSpecimens
                                        && (summary.kind() == TraitSummary.Kind.SPREAD
                                                || needsSeveralObservations(measured, mean)))
                        ? Double.NaN
                        : reading.of(ownMean.apply(mean), fromMoments))
                .map(value -> summary.kind() == TraitSummary.Kind.ANGLE
                        ? from + change / 2 + wrapped(summary, value - from - change / 2)
                        : value)
                .toArray();
        // Fisher's (1993) interval for a mean direction, arcsin(1.96 se), does not exist if 1.96 se exceeds one radian.
        // The group then has no meaningful mean direction.
        BiPredicate<double[], double[]> hasNoMeanDirection = (weights, gradient) -> summary.kind()
                        == TraitSummary.Kind.ANGLE
                && fit.variance(
                                weights,
                                linearisedResiduals.apply(gradient),
                                new double[fromWeights.length],
                                new double[fromWeights.length])
                        .filter(ofSide -> 1.96 * scale * Math.sqrt(ofSide.value()) > period(summary) / (2 * Math.PI))
                        .isPresent();
        boolean hasMeans =
                !hasNoMeanDirection.test(fromWeights, fromGradient) && !hasNoMeanDirection.test(toWeights, toGradient);
        return fit.variance(
                        fromWeights,
                        linearisedResiduals.apply(fromGradient),
                        toWeights,
                        linearisedResiduals.apply(toGradient))
                .filter(variance -> Double.isFinite(change + variance.value()))
                .map(variance -> new SummaryChange(
                        measured,
                        summary,
                        effect.sides(),
                        from,
                        to,
                        change,
                        hasMeans ? scale * Math.sqrt(variance.value()) : period(summary),
                        variance.degreesOfFreedom(),
                        words,
                        values,
                        other -> means(other, effect, units, areSpecimens)));
    }

    private static List<double[]> means(
            MeasuredTrait measured, SimpleEffect effect, int[][] units, boolean areSpecimens) {
        Replicates replicates = Replicates.of(
                momentsRelativeToStrata(measured, effect.strata(), units),
                units,
                areSpecimens ? mean -> mean : measured.trait()::ownMean);
        MarginalMeans.Fit fit = effect.marginalMeans().on(replicates.present);
        List<double[]> means = Stream.of(effect.from(), effect.to())
                .flatMap(point -> fit.weights(point).stream())
                .map(replicates::mean)
                .toList();
        return means.size() == 2 ? means : List.of();
    }

    /**
     * Returns whether the trait is measured in at least two rows of {@code side}, or in its only row. Otherwise the
     * effect would rest on a stray observation of a rare type, or on extrapolation far beyond it.
     */
    private static boolean isPresentInEnoughRows(MeasuredTrait measured, Effect.Side side) {
        return side.rows().stream()
                        .filter(row -> !Double.isNaN(measured.moments(row)[0]))
                        .limit(2)
                        .count()
                == Math.min(2, side.rows().size());
    }

    /**
     * Returns each row's moments, or NaN for a row with fewer than 1.5 effective observations, which is too few to have
     * a spread.
     */
    private static IntFunction<double[]> momentsWhereSpreadIsDefined(MeasuredTrait measured) {
        double[] counts = measured.tested().get(0).counts();
        return row -> counts[row] < 1.5 ? Vectors.filled(measured.tested().size(), Double.NaN) : measured.moments(row);
    }

    private static IntFunction<double[]> momentsRelativeToStrata(
            MeasuredTrait measured, Grouping strata, int[][] units) {
        Map<Integer, double[]> rowMoments = new HashMap<>();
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
                Arrays.stream(rows).forEach(row -> rowMoments.put(row, relative.apply(measured.moments(row), mean)));
            }
        });
        return rowMoments.isEmpty()
                ? measured::moments
                : row -> rowMoments.getOrDefault(
                        row, Vectors.filled(measured.tested().size(), Double.NaN));
    }

    /**
     * Returns whether the trait is defined only for several observations together, as the pole of a girdle distribution
     * is. For any other trait, a single observation equals its own mean.
     */
    private static boolean needsSeveralObservations(MeasuredTrait measured, double[] moments) {
        return Vectors.squaredDistance(measured.trait().ownMean(moments), moments) > DIFFERENCE_STEP;
    }

    /**
     * The moments of each replicate, stored as deviations from their overall mean.
     *
     * @param present the replicates in which the trait is measured
     * @param offsets the deviations, by moment and then replicate; 0 for a replicate that is not present
     */
    private record Replicates(BitSet present, double[] centre, double[][] offsets) {
        static Replicates of(IntFunction<double[]> ofRow, int[][] units, UnaryOperator<double[]> ownMean) {
            BitSet present = new BitSet();
            List<double[]> means = new ArrayList<>();
            for (int unit = 0; unit < units.length; unit++) {
                List<double[]> rows = new ArrayList<>(1);
                for (int row : units[unit]) {
                    double[] moments = ofRow.apply(row);
                    if (!Double.isNaN(moments[0])) {
                        rows.add(ownMean.apply(moments));
                    }
                }
                if (!rows.isEmpty()) {
                    present.set(unit);
                    means.add(rows.size() == 1 ? rows.get(0) : average(rows));
                }
            }
            double[] centre = means.isEmpty() ? new double[1] : average(means);
            double[][] offsets = Matrices.zeros(centre.length, units.length);
            int[] presentUnits = present.stream().toArray();
            for (int i = 0; i < presentUnits.length; i++) {
                for (int k = 0; k < centre.length; k++) {
                    offsets[k][presentUnits[i]] = means.get(i)[k] - centre[k];
                }
            }
            return new Replicates(present, centre, offsets);
        }

        private static double[] average(List<double[]> rows) {
            return Vectors.combination(rows, Vectors.filled(rows.size(), 1.0 / rows.size()));
        }

        double[] mean(double[] weights) {
            double[] shifts = Matrices.apply(offsets, weights);
            // Snap to zero, so that a level whose replicates are all zero has a mean of exactly zero despite rounding.
            return IntStream.range(0, centre.length)
                    .mapToDouble(k ->
                            Math.abs(centre[k] + shifts[k]) < 1e-11 * Math.abs(centre[k]) ? 0 : centre[k] + shifts[k])
                    .toArray();
        }
    }

    private static double[] gradient(TraitSummary summary, ToDoubleFunction<double[]> change, double[] at) {
        return IntStream.range(0, at.length)
                .mapToObj(k -> Vectors.axis(at.length, k))
                .mapToDouble(axis -> wrapped(
                                summary,
                                change.applyAsDouble(Vectors.sum(at, DIFFERENCE_STEP, axis))
                                        - change.applyAsDouble(Vectors.sum(at, -DIFFERENCE_STEP, axis)))
                        / (2 * DIFFERENCE_STEP))
                .toArray();
    }

    private static double change(TraitSummary summary, double from, double to) {
        return summary.kind() == TraitSummary.Kind.RATIO ? Math.log(to / from) : wrapped(summary, to - from);
    }

    private static double wrapped(TraitSummary summary, double difference) {
        return Math.IEEEremainder(difference, period(summary));
    }

    /** Returns one full turn in the summary's unit, or infinity if the summary is not an angle. */
    private static double period(TraitSummary summary) {
        return summary.kind() != TraitSummary.Kind.ANGLE
                ? Double.POSITIVE_INFINITY
                : summary.unit().equals(Trait.DEGREES) ? 360 : 2 * Math.PI;
    }

    /** Clamps a share to between 0 and 100 percent, because a linear model can predict beyond that range. */
    private static double clamped(TraitSummary summary, double value) {
        return summary.kind() == TraitSummary.Kind.SHARE ? Math.max(0, Math.min(100, value)) : value;
    }
}
