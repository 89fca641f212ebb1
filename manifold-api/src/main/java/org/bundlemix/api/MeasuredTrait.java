package org.bundlemix.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Vectors;

/**
 * The values of one trait (a named measurement of an observation) for every population of a {@link Profiles} table.
 * Each {@link Trait} defines {@link Trait#moments moments}, the quantities to be averaged, such as an angle's cosine
 * and sine. This object holds each population's arithmetic mean of those moments, and reported findings are computed
 * from these means. It also holds separate columns of values for the statistical tests. This class also represents the
 * proportion of observations in a cluster, and a standard deviation within each population.
 */
public final class MeasuredTrait {
    private final Trait trait;
    private final double[][] moments;
    private final List<Profiles.Column> tested;
    private final double unit;

    private MeasuredTrait(Trait trait, double[][] moments, List<Profiles.Column> tested, double unit) {
        this.trait = trait;
        this.moments = moments;
        this.tested = tested;
        this.unit = unit;
    }

    /**
     * Creates a measured trait from its per-population values.
     *
     * @param moments the population means of the quantities that the trait averages (its {@link Trait#moments
     *     moments}), indexed {@code [moment][population]}; NaN where a population has no relevant observations
     * @param tested the columns of values to use in statistical tests, one for each moment; all must belong to the same
     *     family of features ({@link View}) and refer to the same cluster of observations
     * @param unit the trait's standard deviation between individual observations, on the scale used in tests; effects
     *     are divided by it so that different traits can be ranked
     */
    public static MeasuredTrait of(Trait trait, double[][] moments, List<Profiles.Column> tested, double unit) {
        Checks.count(
                "columns to test (one for each of the trait's moments)",
                tested.size(),
                Checks.atLeast("the number of rows in the moments array of a measured trait", moments.length, 1));
        return new MeasuredTrait(
                trait, Stream.of(moments).map(double[]::clone).toArray(double[][]::new), List.copyOf(tested), unit);
    }

    /**
     * Wraps one column of a {@link Profiles} table (one feature, with a value for each population) as a measured trait.
     * The column's values are used both for testing and for reporting. A column of proportions is reported in percent.
     */
    public static MeasuredTrait of(Profiles.Column column) {
        boolean isShare = column.view() == View.SHARES;
        double[] known = Arrays.stream(column.values()).filter(Double::isFinite).toArray();
        double[] centred = Vectors.sum(known, -Vectors.total(known) / known.length, Vectors.filled(known.length, 1));
        return of(
                isShare ? Trait.share("share") : Trait.number(column.coordinate(), ""),
                new double[][] {Vectors.scaled(column.values(), isShare ? 100 : 1)},
                List.of(column),
                column.deviation() > 0
                        ? column.deviation()
                        : Vectors.norm(centred) / Math.sqrt(Math.max(1, known.length)));
    }

    /** Returns the definition of the trait that was measured. */
    public Trait trait() {
        return trait;
    }

    /**
     * Returns the family of features that this measured trait belongs to. The families include overall means, means
     * within a cluster of observations, the proportions of clusters, and spreads.
     */
    public View view() {
        return tested.get(0).view();
    }

    /**
     * Returns the name of the type (a cluster of observations, such as a cell type) that this measured trait refers to.
     * Returns an empty string if the trait was measured over all observations.
     */
    public String type() {
        return tested.get(0).type();
    }

    /**
     * Returns the means of the trait's {@link Trait#moments moments} in the population at index {@code row}. The
     * moments are the quantities that are averaged over observations, such as an angle's cosine and sine. The means are
     * NaN if that population has no relevant observations.
     */
    public double[] moments(int row) {
        double[] own = new double[moments.length];
        Arrays.setAll(own, moment -> moments[moment][row]);
        return own;
    }

    /**
     * Returns the columns of per-population values that the statistical tests use for this trait. These values may be
     * winsorised or transformed, so they are never reported as findings.
     */
    public List<Profiles.Column> tested() {
        return tested;
    }

    /**
     * Returns this trait's standard deviation between individual observations, on the scale used in statistical tests.
     * Effects are divided by this value so that different traits can be ranked.
     */
    public double unit() {
        return unit;
    }

    @Override
    public String toString() {
        return "MeasuredTrait[" + trait.columns() + (type().isEmpty() ? "" : " in " + type()) + "]";
    }
}
