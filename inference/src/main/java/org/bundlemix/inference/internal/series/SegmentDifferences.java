package org.bundlemix.inference.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.Effect;
import org.bundlemix.inference.internal.design.TermModel;
import org.bundlemix.inference.internal.effects.DifferenceRanking;
import org.bundlemix.inference.internal.effects.EffectContrast;
import org.bundlemix.inference.internal.effects.MarginalMeans;
import org.bundlemix.inference.internal.effects.ReportedDifferences;
import org.bundlemix.inference.internal.effects.SimpleEffect;
import org.bundlemix.inference.internal.features.TermColumns;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.linear.TermSpace;

/**
 * Estimates which features differ across a break, or along a drift, by treating the break or drift as a term in a
 * linear model. No adjusted p-value is below {@code minPValue}, the p-value of the trend as a whole.
 */
public record SegmentDifferences(Profiles profiles, double[] times, Set<View> views, double level, double minPValue) {
    /**
     * The fraction of a drifting segment that is averaged at each end. It is small enough to retain most of the change,
     * and gives raw means that a user can check.
     */
    private static final double END_FRACTION = 1.0 / 6;

    /**
     * Returns the differences across one break. For a piecewise constant trend, the two whole segments are compared.
     * For a piecewise linear trend, the jump at the break is tested, and is reported by the means of the two segment
     * ends that meet there.
     */
    public List<Difference> across(Segments segments, int breakIndex) {
        int[] bounds = segments.bounds(times.length);
        int at = bounds[breakIndex + 1];
        int[] rows = IntStream.range(bounds[breakIndex], bounds[breakIndex + 2]).toArray();
        double[] after =
                Arrays.stream(rows).mapToDouble(row -> row < at ? 0 : 1).toArray();
        double middle = (times[at - 1] + times[at]) / 2;
        List<double[]> slopes = !segments.hasSlopes() || rows.length < 6
                ? List.of()
                : Stream.of(0.0, 1.0)
                        .map(side -> IntStream.range(0, rows.length)
                                .mapToDouble(i -> after[i] == side ? times[rows[i]] - middle : 0)
                                .toArray())
                        .toList();
        IntUnaryOperator reportedLength = length -> slopes.isEmpty() ? length : endLength(length);
        return of(
                rows,
                after,
                slopes,
                Grouping.by(Arrays.stream(rows).mapToObj(row -> row < at).toList()),
                side(at - reportedLength.applyAsInt(at - bounds[breakIndex]), at),
                side(at, at + reportedLength.applyAsInt(bounds[breakIndex + 2] - at)),
                List.of("after", "before"));
    }

    /**
     * Returns the differences between the start and the end of each segment, with the significant differences from all
     * segments first.
     */
    public List<Difference> alongDrift(Segments segments) {
        int[] bounds = segments.bounds(times.length);
        return ReportedDifferences.joined(
                        IntStream.range(1, bounds.length)
                                .mapToObj(s -> alongDrift(bounds[s - 1], bounds[s]))
                                .toList(),
                        level)
                .withUnwrappedAngles();
    }

    private List<Difference> alongDrift(int from, int to) {
        int[] rows = IntStream.range(from, to).toArray();
        double[] elapsed = Arrays.stream(rows)
                .mapToDouble(row -> (times[row] - times[from]) / (times[to - 1] - times[from]))
                .toArray();
        int end = endLength(rows.length);
        return of(
                rows,
                elapsed,
                List.of(),
                Grouping.ofOne(rows.length),
                side(from, from + end),
                side(to - end, to),
                List.of("last", "first"));
    }

    private static int endLength(int length) {
        return (int) Math.max(1, Math.round(END_FRACTION * length));
    }

    private Effect.Side side(int from, int to) {
        List<String> names = profiles.names();
        String name = names.get(from) + (to - from > 1 ? " to " + names.get(to - 1) : "");
        return new Effect.Side(
                name,
                name.matches("[\\d.]+( to [\\d.]+)?")
                        ? (to - from > 1 ? "in populations " : "in population ") + name.replace(" to ", "–")
                        : to - from > 1 ? "over " + names.get(from) + " through " + names.get(to - 1) : "at " + name,
                IntStream.range(from, to).boxed().toList());
    }

    private List<Difference> of(
            int[] rows,
            double[] term,
            List<double[]> nuisanceColumns,
            Grouping groups,
            Effect.Side from,
            Effect.Side to,
            List<String> names) {
        int n = rows.length;
        TermSpace space = TermSpace.of(n, nuisanceColumns, List.of(term), List.of());
        if (space.df() == 0 || space.residualDf() == 0) {
            return List.of();
        }
        TermModel model = TermModel.fixed(space);
        MarginalMeans marginalMeans = new MarginalMeans(
                Stream.of(from, to)
                        .map(side -> TermModel.indicator(
                                n,
                                side.rows().stream()
                                        .mapToInt(row -> row - rows[0])
                                        .toArray()))
                        .toList(),
                List.of(),
                model.fullBasis(),
                groups);
        SimpleEffect effect = new SimpleEffect(
                new Effect.Sides(from, to, "", List.of(), List.of(), false),
                marginalMeans,
                new MarginalMeans.GridPoint(new double[] {1, 0}, Indices.all(n)),
                new MarginalMeans.GridPoint(new double[] {0, 1}, Indices.all(n)),
                1,
                Grouping.ofOne(n));
        return new DifferenceRanking(
                        new TermColumns(
                                profiles,
                                Arrays.stream(rows)
                                        .mapToObj(row -> new int[] {row})
                                        .toArray(int[][]::new),
                                model),
                        profiles,
                        List.of(new EffectContrast(
                                effect,
                                new SimpleEffect(
                                        effect.sides(),
                                        new MarginalMeans(List.of(term), nuisanceColumns, model.fullBasis(), groups),
                                        new MarginalMeans.GridPoint(new double[] {0}, Indices.all(n)),
                                        new MarginalMeans.GridPoint(new double[] {1}, Indices.all(n)),
                                        1,
                                        Grouping.ofOne(n)),
                                Optional.empty(),
                                names.get(0),
                                names.get(1),
                                space.residuals(term))),
                        true)
                .rank(views, level)
                .withPValueFloor(minPValue, true);
    }
}
