package org.bundlemix.api;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/**
 * A table of features with one row (profile) for each population. Each feature is an average over the population's
 * observations, so its expectation does not depend on the sample size, effects on it are additive, and its sampling
 * variance is known.
 *
 * <p>The {@link #columns} and {@link #traitColumns} are meant for users to read and reuse; a column that is named after
 * one of the user's measurements is the ordinary mean of that measurement. Statistical tests use the {@link #families},
 * whose values are winsorised, and findings are reported in terms of the {@link #measured} traits.
 *
 * <p>Some features refer to clusters. The pooled observations are partitioned into small <em>regions</em>, and
 * neighbouring regions with no dip in density between them are merged into a <em>type</em>, such as a cell type.
 */
public final class Profiles {
    /**
     * One feature of the profile table, with its value in every population. The arrays are copied.
     *
     * @param view the family of features that this column belongs to, such as means or proportions
     * @param type the name of the type (cluster) or region that the feature refers to, or an empty string if it refers
     *     to all observations
     * @param coordinate the name of the coordinate that is summarised: an empty string for a proportion, and "a with b"
     *     for a covariance
     * @param isRegion whether the feature is the proportion of observations in a region (a cell of the fine partition),
     *     rather than in a type
     * @param values the feature's value in each population; NaN where the count is 0, as for the mean of a type that a
     *     population lacks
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
            Checks.count("counts", counts.length, values.length);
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
     * A cluster of the pooled observations: either a type, such as a cell type, or one of the smaller regions from
     * which types are merged.
     *
     * @param name a name based on the cluster's predominant labels, or on the coordinates that distinguish it
     * @param share the proportion of a population's observations that are in the cluster, averaged over populations
     * @param mean the cluster's mean value of each coordinate
     */
    public record Type(String name, double share, List<Double> mean) implements Serializable {
        /** Creates the type with an unmodifiable copy of the mean. */
        public Type {
            mean = List.copyOf(mean);
        }
    }

    /**
     * A set of profile columns that are on comparable scales and are tested jointly.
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
        Checks.count("sizes", sizes.length, names.size());
        columns.forEach(column -> Checks.count("values of the " + column.name(), column.values.length, names.size()));
        this.names = List.copyOf(names);
        this.sizes = sizes.clone();
        this.coordinates = List.copyOf(coordinates);
        this.types = List.copyOf(types);
        this.regions = List.copyOf(regions);
        this.columns = List.copyOf(columns);
        this.pointAt = pointAt;
    }

    /**
     * Creates a profile table with no types (clusters) or regions. The coordinate names are taken from the
     * {@link View#MEANS} columns, and {@link #pointAt} treats coordinates as points without conversion.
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
     * Returns a copy with the clusters found in the pooled observations.
     *
     * @param types the main clusters, such as cell types
     * @param regions the smaller clusters from which the types were merged
     * @param pointAt the function that maps profile coordinates to a point of the manifold
     */
    public Profiles withTypes(List<Type> types, List<Type> regions, UnaryOperator<double[]> pointAt) {
        return new Profiles(names, sizes, coordinates, types, regions, columns, pointAt, tested);
    }

    /**
     * Returns a copy with separate columns for statistical tests and separate traits for reporting findings. Without
     * this call, the table's {@link #columns} serve both purposes.
     *
     * @param coordinates the names of the coordinates whose means are in the first family
     * @param families the sets of columns to test
     * @param measured the traits in terms of which findings are reported
     * @param hasTraits false if, apart from proportions, {@code measured} holds only tangent coordinates, which are not
     *     used to describe findings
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
     * Returns a copy with additional columns, which hold the ordinary means of the traits that are not among the
     * table's {@link #coordinates}.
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
     * Returns the columns that hold the ordinary (not winsorised) means of the traits and of the input's values. Traits
     * and values that are already among the table's {@link #coordinates} are not repeated here.
     */
    public List<Column> traitColumns() {
        return tested.ofTraits;
    }

    /**
     * Returns the sets of columns used in statistical tests. The first set holds the coordinates and the cluster
     * proportions, and any later sets hold traits.
     */
    public List<Family> families() {
        return tested.families;
    }

    /** Returns the per-population trait values in terms of which findings are reported. */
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
     * Returns the names of the coordinates that the profiles summarise. On a curved manifold these are components of
     * tangent vectors; see {@link Manifold#partsAt}.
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
     * Returns the regions, the small clusters of the pooled observations from which the types were merged. The list is
     * empty if the types were taken from the input's labels.
     */
    public List<Type> regions() {
        return regions;
    }

    /** Returns the feature columns of the table, each with one value for each population. */
    public List<Column> columns() {
        return columns;
    }

    /**
     * Returns the point of the manifold that has the given profile {@link #coordinates}, such as the mean coordinates
     * of a cluster.
     */
    public double[] pointAt(double[] values) {
        Checks.count("coordinates", values.length, coordinates.size());
        return pointAt.apply(values);
    }

    @Override
    public String toString() {
        return "Profiles[" + Texts.counted(names.size(), "population") + ", " + Texts.counted(types.size(), "type")
                + ", " + Texts.counted(columns.size(), "column") + "]";
    }
}
