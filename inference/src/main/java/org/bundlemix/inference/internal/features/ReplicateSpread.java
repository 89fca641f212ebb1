package org.bundlemix.inference.internal.features;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.MeasuredTrait;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Trait;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.design.Design;
import org.bundlemix.inference.internal.design.TermModel;
import org.bundlemix.inference.internal.design.TermTest;
import org.bundlemix.inference.internal.linear.LinearModel;
import org.bundlemix.inference.internal.linear.Projection;

/** How far the replicates lie from their own group's mean, as a statistic of the one test and as a trait that can be told (after Anderson 2006). */
public final class ReplicateSpread {
    private static final Trait TRAIT = Trait.ratio("distance from the group's mean", "the manifold's coordinates")
            .withWords("the replicates become more spread", "the replicates become less spread");

    /** Two replicates are equally far from their mean. Three have a leverage of a third, and one with much more is fitted too closely to show its distance. */
    private static final double MOST_LEVERAGE = 0.4;

    /** A permutation may fit a replicate nearly exactly. */
    private static final double LEAST_FREEDOM = 0.1;

    private ReplicateSpread() {}

    /** Returns whether a term is one factor, whose levels have enough replicates that are permuted. */
    public static boolean appliesTo(Design design, TermTest test, TermModel model) {
        return design.isFactor(test)
                && model.chance() == TermModel.Chance.PERMUTED
                && Vectors.maxAbs(model.leverages(model.whole())) <= MOST_LEVERAGE;
    }

    public static boolean is(MeasuredTrait measured) {
        return measured.trait().equals(TRAIT);
    }

    /** Returns the share of the distances' variance that the term explains, with each column at one variance. */
    static ViewStatistics statistic(ViewStatistics.OfColumns columns, TermModel model) {
        double[] scales = Arrays.stream(columns.squares())
                .map(squares -> squares > 0 ? 1 / Math.sqrt(squares) : 0)
                .toArray();
        double[][] rows = Stream.of(columns.residuals())
                .map(row -> IntStream.range(0, row.length)
                        .mapToDouble(j -> row[j] * scales[j])
                        .toArray())
                .toArray(double[][]::new);
        double[] ofOthers = model.leverages(model.others());
        return placing -> {
            Projection term = placing.term();
            double[] distances = distances(rows, term, Vectors.sum(ofOthers, 1, term.leverages(rows.length)));
            double[] left = model.residuals(distances);
            double total = Vectors.dot(left, left);
            double explained = term.explained(term.coefficients(Matrices.rows(left, 1)), 1)[0];
            return new double[] {total > 1e-20 * Vectors.dot(distances, distances) ? explained / total : 0};
        };
    }

    /** Returns the profiles with the distance as one more trait, unless some replicate has none. */
    public static Optional<Profiles> added(Profiles profiles, int[][] units, TermModel model) {
        double[][] means = profiles.columns().stream()
                .filter(column -> column.view() == View.MEANS && column.type().isEmpty())
                .map(Profiles.Column::values)
                .map(values -> LinearModel.centred(Stream.of(units)
                        .mapToDouble(rows -> Vectors.total(Indices.select(values, rows)) / rows.length)
                        .toArray()))
                .toArray(double[][]::new);
        double[] distances = means.length == 0
                ? new double[units.length]
                : distances(
                        Matrices.transposed(means, units.length),
                        Projection.onto(model.whole()),
                        model.leverages(model.whole()));
        double least = 1e-9 * Vectors.maxAbs(distances);
        if (!Arrays.stream(distances).allMatch(distance -> distance > least && Double.isFinite(distance))) {
            return Optional.empty();
        }
        int count = profiles.names().size();
        double[] logs = Vectors.filled(count, Double.NaN);
        double[] counts = new double[count];
        for (int unit = 0; unit < units.length; unit++) {
            for (int row : units[unit]) {
                logs[row] = Math.log(distances[unit]);
                counts[row] = 1;
            }
        }
        MeasuredTrait measured = MeasuredTrait.of(
                TRAIT,
                new double[][] {logs},
                List.of(new Profiles.Column(View.SPREADS, "", TRAIT.columns().get(0), false, logs, counts, 0)),
                1);
        return Optional.of(profiles.withTested(
                profiles.coordinates(),
                profiles.families(),
                Stream.concat(profiles.measured().stream(), Stream.of(measured)).toList(),
                profiles.hasTraits()));
    }

    /** Each is divided by the root of 1 less its leverage, so that a small group does not look tight. */
    private static double[] distances(double[][] rows, Projection model, double[] leverages) {
        double[][] coefficients = model.coefficients(rows);
        double[] distances = new double[rows.length];
        double[] left = new double[rows[0].length];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, left, 0, left.length);
            model.addFitted(left, -1, i, coefficients);
            distances[i] = Vectors.norm(left) / Math.sqrt(Math.max(LEAST_FREEDOM, 1 - leverages[i]));
        }
        return distances;
    }
}
