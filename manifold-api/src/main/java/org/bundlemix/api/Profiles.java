package org.bundlemix.api;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/**
 * A table of features with one row (profile) for each population. Each feature is an average over the population's
 * observations. Its expectation therefore does not depend on the sample size, effects on it are additive, and its
 * sampling variance is known.
 *
 * <p>The {@link #columns} and {@link #traitColumns} are meant for users to read and reuse. Among them, a column that is
 * named after one of the user's measurements holds the ordinary mean of that measurement. Statistical tests instead use
 * the winsorised columns returned by {@link #families}. Findings are reported in terms of the traits (named
 * measurements) returned by {@link #measured}.
 *
 * <p>Some features refer to clusters. The pooled observations are partitioned into small <em>regions</em>, and
 * neighbouring regions with no dip in density between them are merged into a <em>type</em>, such as a cell type.
 */
public final class Profiles {
    /**
     * One column of a table that has a row for each population: a feature, such as a mean or a proportion, with its
     * value in every population. The arrays are copied.
     *
     * @param view the family of features that this column belongs to, such as means or proportions
     * @param type the name of the cluster of observations that the feature refers to, or an empty string if the feature
     *     refers to all observations
     * @param coordinate the name of the coordinate that is summarised. It is empty for a proportion, and is "a with b"
     *     for the covariance of coordinates a and b.
     * @param isRegion whether the feature is the proportion of observations in a region, one of the small clusters that
     *     are merged to form the main clusters (types)
     * @param values the feature's value in each population; NaN where the count is 0, as for a mean within a cluster
     *     that has no observations from that population
     * @param counts for each population, the effective number of observations that were averaged
     * @param deviation the within-population standard deviation of one observation, so that a value's standard error is
     *     {@code deviation / sqrt(count)}
     */
    public record Column(
            View view,
            String type,
            String coordinate,
            boolean isRegion,
            double[] values,
            double[] counts,
            double deviation) {
        /** Creates the column with copies of the arrays, which must have equal lengths. */
        public Column {
            Checks.count("counts in a profile column (one for each of its values)", counts.length, values.length);
            values = values.clone();
            counts = counts.clone();
        }

        @Override
        public double[] values() {
            return values.clone();
        }

        @Override
        public double[] counts() {
            return counts.clone();
        }

        /** Returns the column's display name, such as "share of B cells" or "mean of pS6 in B cells". */
        public String name() {
            return view == View.SHARES
                    ? "share of " + type
                    : (view == View.SPREADS ? "spread of " : "mean of ")
                            + coordinate
                            + (!type.isEmpty() ? " in " + type : view == View.STATES ? " within types" : "");
        }
    }

    /**
     * A cluster of the observations pooled from all populations. It is either a main cluster (a "type", such as a cell
     * type) or one of the small clusters ("regions") that are merged to form the main ones.
     *
     * @param name the cluster's name, based on the most common labels of its observations or on the coordinates that
     *     distinguish it
     * @param share the proportion of a population's observations that are in the cluster, averaged over populations
     * @param mean the cluster's mean value of each coordinate
     */
    public record Type(String name, double share, List<Double> mean) implements Serializable {
        /** Creates a description of a cluster, keeping an unmodifiable copy of the list {@code mean}. */
        public Type {
            mean = List.copyOf(mean);
        }
    }

    /**
     * A set of per-population features (columns) that are on comparable scales and are tested jointly.
     *
     * @param areAdditive whether effects are additive on these columns, so that a test of interaction is meaningful;
     *     false, for example, for the cosine of an angle
     */
    public record Family(List<Column> columns, boolean areAdditive) {
        /** Creates the family with an unmodifiable copy of the columns. */
        public Family {
            columns = List.copyOf(columns);
        }
    }

    private record Tested(
            List<Family> families, List<MeasuredTrait> measured, boolean hasTraits, List<Column> ofTraits) {}

    private final List<String> names;
    private final int[] sizes;
    private final List<String> coordinates;
    private final List<Type> types;
    private final List<Type> regions;
    private final List<Column> columns;
    private final UnaryOperator<double[]> pointAt;
    private final Tested tested;

    private Profiles(
            List<String> names,
            int[] sizes,
            List<String> coordinates,
            List<Type> types,
            List<Type> regions,
            List<Column> columns,
            UnaryOperator<double[]> pointAt,
            Tested tested) {
        this.tested = tested;
        Checks.count("population sizes (one for each population name)", sizes.length, names.size());
        columns.forEach(column -> Checks.count(
                "values (one per population) in the column '" + column.name() + "'",
                column.values.length,
                names.size()));
        this.names = List.copyOf(names);
        this.sizes = sizes.clone();
        this.coordinates = List.copyOf(coordinates);
        this.types = List.copyOf(types);
        this.regions = List.copyOf(regions);
        this.columns = List.copyOf(columns);
        this.pointAt = pointAt;
    }

    /**
     * Creates a table of features with one row for each population, and with no clusters of observations. Its
     * coordinate names are taken from the columns that hold {@link View#MEANS means}. Its {@link #pointAt} method
     * returns the given coordinates unchanged.
     *
     * @param names the names of the populations
     * @param sizes the number of observations in each population
     * @param columns the features, each with one value for each population
     */
    public static Profiles of(List<String> names, int[] sizes, List<Column> columns) {
        return new Profiles(
                names,
                sizes,
                columns.stream()
                        .filter(column -> column.view == View.MEANS)
                        .map(Column::coordinate)
                        .toList(),
                List.of(),
                List.of(),
                columns,
                double[]::clone,
                new Tested(
                        List.of(new Family(columns, true)),
                        columns.stream()
                                .filter(column ->
                                        !column.isRegion && (column.view != View.STATES || !column.type.isEmpty()))
                                .map(MeasuredTrait::of)
                                .toList(),
                        true,
                        List.of()));
    }

    /**
     * Returns a copy of this table that records the clusters found in the pooled observations of all populations.
     *
     * @param types the main clusters, such as cell types
     * @param regions the small clusters that were merged to form the main clusters
     * @param pointAt a function that maps values of this table's {@link #coordinates} to a point of the manifold
     */
    public Profiles withTypes(List<Type> types, List<Type> regions, UnaryOperator<double[]> pointAt) {
        return new Profiles(names, sizes, coordinates, types, regions, columns, pointAt, tested);
    }

    /**
     * Returns a copy of this table that uses {@code families} for statistical tests, and {@code measured} for reporting
     * findings. Without this call, the table's {@link #columns} serve both purposes.
     *
     * @param coordinates the names of the coordinates whose means are in the first element of {@code families}
     * @param families the sets of columns to test
     * @param measured the traits (named measurements) in terms of which findings are reported
     * @param hasTraits whether the manifold defines traits. If false, {@code measured} holds only proportions and
     *     tangent coordinates, and the tangent coordinates are not used to describe findings.
     */
    public Profiles withTested(
            List<String> coordinates, List<Family> families, List<MeasuredTrait> measured, boolean hasTraits) {
        return new Profiles(
                names,
                sizes,
                coordinates,
                types,
                regions,
                columns,
                pointAt,
                new Tested(List.copyOf(families), List.copyOf(measured), hasTraits, tested.ofTraits));
    }

    /**
     * Returns a copy of this table with additional columns for traits (named measurements of an observation). Each
     * column holds every population's ordinary mean of a trait that is not already among the table's {@link
     * #coordinates}.
     */
    public Profiles withTraitColumns(List<Column> ofTraits) {
        return new Profiles(
                names,
                sizes,
                coordinates,
                types,
                regions,
                columns,
                pointAt,
                new Tested(tested.families, tested.measured, tested.hasTraits, List.copyOf(ofTraits)));
    }

    /**
     * Returns columns that hold each population's ordinary (not winsorised) means of the traits (named measurements)
     * and of the input variables. A trait or variable is left out if it is already among this table's {@link
     * #coordinates}.
     */
    public List<Column> traitColumns() {
        return tested.ofTraits;
    }

    /**
     * Returns the sets of columns used in statistical tests. The first set holds summaries of the coordinates, and the
     * proportion of observations in each cluster. Any later sets hold traits (named measurements, such as an aspect
     * ratio).
     */
    public List<Family> families() {
        return tested.families;
    }

    /**
     * Returns the traits (named measurements) that are used to describe findings, each with its values in every
     * population.
     */
    public List<MeasuredTrait> measured() {
        return tested.measured;
    }

    /**
     * Returns whether the manifold defines any {@link Traits}, the named measurements in terms of which differences can
     * be described.
     */
    public boolean hasTraits() {
        return tested.hasTraits;
    }

    /** Returns the names of the populations, in row order. */
    public List<String> names() {
        return names;
    }

    /** Returns, for each population, the number of observations with positive weight. */
    public int[] sizes() {
        return sizes.clone();
    }

    /**
     * Returns the names of the coordinates that this table summarises for each population. On a curved manifold these
     * are components of tangent vectors; see {@link Manifold#partsAt}.
     */
    public List<String> coordinates() {
        return coordinates;
    }

    /**
     * Returns the types (clusters of the pooled observations), the most frequent first. Data that form a single cluster
     * have one type.
     */
    public List<Type> types() {
        return types;
    }

    /**
     * Returns the regions: small clusters of the pooled observations, which were merged to form the main clusters
     * ({@link #types}). The list is empty if the main clusters were instead defined by labels in the input.
     */
    public List<Type> regions() {
        return regions;
    }

    /** Returns the feature columns of the table, each with one value for each population. */
    public List<Column> columns() {
        return columns;
    }

    /**
     * Converts {@code values}, which has one number for each of this table's {@link #coordinates}, to a point of the
     * manifold. For example, a cluster's mean coordinates can be converted in this way.
     */
    public double[] pointAt(double[] values) {
        Checks.count("values (one for each coordinate of the profile table)", values.length, coordinates.size());
        return pointAt.apply(values);
    }

    @Override
    public String toString() {
        return "Profiles[" + Texts.counted(names.size(), "population") + ", " + Texts.counted(types.size(), "type")
                + ", " + Texts.counted(columns.size(), "column") + "]";
    }
}
