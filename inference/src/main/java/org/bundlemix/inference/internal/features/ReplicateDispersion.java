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
import org.bundlemix.inference.internal.design.TermTestPlan;
import org.bundlemix.inference.internal.linear.LinearModel;
import org.bundlemix.inference.internal.linear.Projection;

/**
 * Measures the dispersion of replicates as their distances from their own group's mean (after Anderson 2006). The
 * dispersion is both a statistic in the omnibus test and a trait that can be reported.
 */
public final class ReplicateDispersion {
    private static final Trait TRAIT = Trait.ratio("distance from the group's mean", "the manifold's coordinates")
            .withWords("the replicates become more spread", "the replicates become less spread");

    /**
     * The maximum leverage at which dispersion is tested. It admits groups of three (leverage 1/3) but not groups of
     * two (leverage 1/2), whose replicates are always equally far from their mean.
     */
    private static final double MAX_LEVERAGE = 0.4;

    /** The floor on 1 - leverage, because a permuted model may fit a replicate almost exactly. */
    private static final double MIN_RESIDUAL_DF = 0.1;

    private ReplicateDispersion() {}

    /**
     * Returns whether dispersion can be tested: the term must be a single factor that is tested by permutation, with
     * enough replicates at every level.
     */
    public static boolean appliesTo(Design design, TermTestPlan test, TermModel model) {
        return design.isFactor(test)
                && model.scheme() == TermModel.Scheme.PERMUTED
                && Vectors.maxAbs(model.leverages(model.fullBasis())) <= MAX_LEVERAGE;
    }

    public static boolean is(MeasuredTrait measured) {
        return measured.trait().equals(TRAIT);
    }

    /**
     * Returns the test statistic for dispersion: the partial R² of the term for the replicates' distances from their
     * fitted means, after each column is scaled to the same variance.
     */
    static ViewStatistics statistic(ViewStatistics.OfColumns columns, TermModel model) {
        double[] scales = Arrays.stream(columns.squares())
                .map(squares -> squares > 0 ? 1 / Math.sqrt(squares) : 0)
                .toArray();
        double[][] rows = Stream.of(columns.residuals())
                .map(row -> IntStream.range(0, row.length)
                        .mapToDouble(j -> row[j] * scales[j])
                        .toArray())
                .toArray(double[][]::new);
        double[] nuisanceLeverages = model.leverages(model.nuisanceBasis());
        return randomisation -> {
            Projection term = randomisation.term();
            double[] distances = distances(rows, term, Vectors.sum(nuisanceLeverages, 1, term.leverages(rows.length)));
            double[] residuals = model.residuals(distances);
            double total = Vectors.dot(residuals, residuals);
            double explained = term.explained(term.coefficients(Matrices.rows(residuals, 1)), 1)[0];
            return new double[] {total > 1e-20 * Vectors.dot(distances, distances) ? explained / total : 0};
        };
    }

    /**
     * Returns the profiles with each replicate's distance from its group mean added as a trait, or an empty value if
     * any distance is zero or not finite.
     */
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
                        Projection.onto(model.fullBasis()),
                        model.leverages(model.fullBasis()));
        double minDistance = 1e-9 * Vectors.maxAbs(distances);
        if (!Arrays.stream(distances).allMatch(distance -> distance > minDistance && Double.isFinite(distance))) {
            return Optional.empty();
        }
        int count = profiles.names().size();
        double[] logDistances = Vectors.filled(count, Double.NaN);
        double[] counts = new double[count];
        for (int unit = 0; unit < units.length; unit++) {
            for (int row : units[unit]) {
                logDistances[row] = Math.log(distances[unit]);
                counts[row] = 1;
            }
        }
        MeasuredTrait measured = MeasuredTrait.of(
                TRAIT,
                new double[][] {logDistances},
                List.of(new Profiles.Column(View.SPREADS, "", TRAIT.columns().get(0), false, logDistances, counts, 0)),
                1);
        return Optional.of(profiles.withTested(
                profiles.coordinates(),
                profiles.families(),
                Stream.concat(profiles.measured().stream(), Stream.of(measured)).toList(),
                profiles.hasTraits()));
    }

    /**
     * Returns the norm of each row's residual divided by √(1 - leverage), so that small groups do not appear less
     * dispersed.
     */
    private static double[] distances(double[][] rows, Projection model, double[] leverages) {
        double[][] coefficients = model.coefficients(rows);
        double[] distances = new double[rows.length];
        double[] residuals = new double[rows[0].length];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, residuals, 0, residuals.length);
            model.addFitted(residuals, -1, i, coefficients);
            distances[i] = Vectors.norm(residuals) / Math.sqrt(Math.max(MIN_RESIDUAL_DF, 1 - leverages[i]));
        }
        return distances;
    }
}
