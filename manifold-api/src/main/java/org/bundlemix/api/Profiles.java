package org.bundlemix.api;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/**
 * One row of named numbers for each population, each a plain average over its observations. An average has the same expectation at any
 * size, adds as effects add, and has a known sampling variance.
 *
 * <p>The {@link #columns} and the {@link #traitColumns} are for a user to read and reuse, and one that has a user's name is a plain average of that measurement. The test looks
 * at the {@link #families}, whose values are winsorised, and a finding tells the {@link #measured} traits.
 *
 * <p>The pooled observations are cut into regions, and neighbouring regions with no dip in density between them make up a type.
 */
public final class Profiles {
    /**
     * One number of every population's profile. The arrays are copied.
     *
     * @param view the part of the profile that it is in
     * @param type the type or region that it is about; empty if it is about all observations
     * @param coordinate empty for a share; "a with b" for a covariance
     * @param isRegion whether it is the share of a region, and not of a type
     * @param values by population; NaN where the count is 0, as for a mean within a type that a population lacks
     * @param counts by population, the effective number of observations that the value is the average of
     * @param deviation of one observation within its population, so that a value's sampling error is this over the root of its count
     */
    public record Column(
            View view,
            String type,
            String coordinate,
            boolean isRegion,
            double[] values,
            double[] counts,
            double deviation) {
        /** Copies the arrays. */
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

        /** Returns a name such as "share of B cells" or "mean of pS6 in B cells". */
        public String name() {
            return view == View.SHARES
                    ? "share of " + type
                    : (view == View.SPREADS ? "spread of " : "mean of ")
                            + coordinate
                            + (!type.isEmpty() ? " in " + type : view == View.STATES ? " within types" : "");
        }
    }

    /**
     * A kind of observation, or a region.
     *
     * @param name what it mostly holds, or the coordinates that set it apart
     * @param share its mean share of a population
     * @param mean by coordinate
     */
    public record Type(String name, double share, List<Double> mean) implements Serializable {
        /** Copies the mean. */
        public Type {
            mean = List.copyOf(mean);
        }
    }

    /**
     * Columns that are tested together, on scales that are alike.
     *
     * @param areAdditive whether effects add on them, so that an interaction in them means something. They do not on the cosine of an angle
     */
    public record Family(List<Column> columns, boolean areAdditive) {
        /** Copies the columns. */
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

    /** Returns profiles with no types, whose coordinates are those of the means among the columns, and are the points themselves. */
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

    /** Returns these profiles with their types and regions, and the map from coordinates to the manifold's points. */
    public Profiles withTypes(List<Type> types, List<Type> regions, UnaryOperator<double[]> pointAt) {
        return new Profiles(names, sizes, coordinates, types, regions, columns, pointAt, tested);
    }

    /**
     * Returns these profiles with other columns for the test, and with what is told. Until then their own columns are both.
     *
     * @param coordinates the names of the first family's means
     * @param hasTraits false if what is measured, shares apart, is only tangent coordinates, which are not put in words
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

    /** Returns these profiles with the plain means of traits that are not their coordinates. */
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

    /** Returns the plain means of the traits, and of the input's values, unless those are the coordinates. */
    public List<Column> traitColumns() {
        return tested.ofTraits;
    }

    /** Returns the columns that are tested: first the coordinates and the shares, and then any traits. */
    public List<Family> families() {
        return tested.families;
    }

    /** Returns what a finding can be about. */
    public List<MeasuredTrait> measured() {
        return tested.measured;
    }

    /** Returns whether the geometry has named any {@link Traits}. */
    public boolean hasTraits() {
        return tested.hasTraits;
    }

    /** Returns the populations' names. */
    public List<String> names() {
        return names;
    }

    /** Returns each population's number of observations that have any weight. */
    public int[] sizes() {
        return sizes.clone();
    }

    /** Returns the names of the coordinates; see {@link Manifold#partsAt}. */
    public List<String> coordinates() {
        return coordinates;
    }

    /** Returns the types, the commonest first. One cloud is one type. */
    public List<Type> types() {
        return types;
    }

    /** Returns the regions. There are none if the types are the input's labels. */
    public List<Type> regions() {
        return regions;
    }

    /** Returns the columns. */
    public List<Column> columns() {
        return columns;
    }

    /** Returns the point of the manifold that has given coordinates, such as a type's mean. */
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
