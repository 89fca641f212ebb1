package org.bundlemix.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Vectors;

/**
 * One trait in each row of some {@link Profiles}: plain means of its moments, which are told, and the columns by which it is
 * tested. A type's share, and a standard deviation within each population, are traits here too.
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
     * Returns a trait in some rows.
     *
     * @param moments by moment and then row; NaN in a row that has no such observations
     * @param tested one for each moment, all of one view and type
     * @param unit the standard deviation of one observation on the tested scale, by which effects on different traits are ranked
     */
    public static MeasuredTrait of(Trait trait, double[][] moments, List<Profiles.Column> tested, double unit) {
        Checks.count("tested columns", tested.size(), Checks.atLeast("the number of moments", moments.length, 1));
        return new MeasuredTrait(
                trait, Stream.of(moments).map(double[]::clone).toArray(double[][]::new), List.copyOf(tested), unit);
    }

    /** Returns a column that is told as it is tested, and a share in percent. */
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

    /** Returns the trait. */
    public Trait trait() {
        return trait;
    }

    /** Returns whether it is of means, means within a type, shares or spreads. */
    public View view() {
        return tested.get(0).view();
    }

    /** Returns the type that it is of; empty if it is of all observations. */
    public String type() {
        return tested.get(0).type();
    }

    /** Returns a row's mean of the moments, which is NaN if it has none. */
    public double[] moments(int row) {
        double[] own = new double[moments.length];
        Arrays.setAll(own, moment -> moments[moment][row]);
        return own;
    }

    /** Returns the columns by which it is tested. They may be winsorised or on another scale, and are never told. */
    public List<Profiles.Column> tested() {
        return tested;
    }

    /** Returns the standard deviation of one observation on the tested scale. */
    public double unit() {
        return unit;
    }

    @Override
    public String toString() {
        return "MeasuredTrait[" + trait.columns() + (type().isEmpty() ? "" : " in " + type()) + "]";
    }
}
