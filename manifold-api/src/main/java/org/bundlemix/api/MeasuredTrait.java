package org.bundlemix.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Vectors;

/**
 * The values of one {@link Trait} for every population (row) of a {@link Profiles} table. It holds the ordinary means
 * of the trait's {@link Trait#moments moments}, from which findings are reported, and the separate columns on which the
 * trait is tested. The proportion of a type (a cluster of observations) and a within-population standard deviation are
 * represented as measured traits too.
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
     * @param moments the mean of each of the trait's moments in each population, indexed {@code [moment][population]};
     *     NaN where a population has no relevant observations
     * @param tested the columns used in tests, one for each moment, all with the same {@link View} and the same type of
     *     observation
     * @param unit the standard deviation of one observation on the scale used in tests, which standardises effects so
     *     that different traits can be ranked
     */
    public static MeasuredTrait of(Trait trait, double[][] moments, List<Profiles.Column> tested, double unit) {
        Checks.count("tested columns", tested.size(), Checks.atLeast("the number of moments", moments.length, 1));
        return new MeasuredTrait(
                trait, Stream.of(moments).map(double[]::clone).toArray(double[][]::new), List.copyOf(tested), unit);
    }

    /**
     * Wraps a single profile column as a measured trait, whose reported values are the same as its tested values. A
     * column of proportions is reported in percent.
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
     * Returns the family of features that these values belong to: overall means, means within a type (a cluster of
     * observations), proportions, or spreads.
     */
    public View view() {
        return tested.get(0).view();
    }

    /**
     * Returns the name of the type (a cluster of observations, such as a cell type) that these values refer to, or an
     * empty string if they refer to all observations.
     */
    public String type() {
        return tested.get(0).type();
    }

    /**
     * Returns the mean of each of the trait's {@link Trait#moments moments} in the population at index {@code row}. The
     * values are NaN if that population has no relevant observations.
     */
    public double[] moments(int row) {
        double[] own = new double[moments.length];
        Arrays.setAll(own, moment -> moments[moment][row]);
        return own;
    }

    /**
     * Returns the profile columns on which this trait is tested. Their values may be winsorised or transformed, so they
     * are never reported as findings.
     */
    public List<Profiles.Column> tested() {
        return tested;
    }

    /**
     * Returns the standard deviation of one observation of this trait, on the scale used in tests. Effects are divided
     * by this value so that different traits can be ranked.
     */
    public double unit() {
        return unit;
    }

    @Override
    public String toString() {
        return "MeasuredTrait[" + trait.columns() + (type().isEmpty() ? "" : " in " + type()) + "]";
    }
}
