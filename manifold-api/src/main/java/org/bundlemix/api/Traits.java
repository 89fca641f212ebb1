package org.bundlemix.api;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/**
 * The traits that a manifold defines: named measurements of one observation that are familiar to users, such as an
 * outline's aspect ratio. Traits are included in the statistical tests, and findings are described in words only in
 * terms of traits. A trait must have the same value for all observations that represent the same point of the manifold, unless it is marked as a {@link Trait#asSize measure of physical size}.
 *
 * <pre>{@code
 * Traits.of(Trait.number("depth", "").withWords("the points move outward", "the points move inward"),
 *         (observation, point) -> new double[] {distance(origin(), point)})
 * }</pre>
 */
public final class Traits {
    /**
     * The empty set of traits (named measurements). Without traits, a study can show that groups differ, but cannot
     * describe how they differ.
     */
    public static final Traits NONE = of(List.of(), (observation, point) -> new double[0]);

    /** A function that computes the values of all the traits for one observation. */
    @FunctionalInterface
    public interface Measurement {
        /**
         * Returns the values of all the traits for one observation, concatenated in the order of the traits. The values
         * must be finite. An implementation must not modify either argument, but may return one of them.
         *
         * @param observation the raw observation
         * @param point the same observation as a point of the manifold
         */
        double[] of(double[] observation, double[] point);
    }

    /** How a manifold's traits relate to the columns of the input data. */
    public enum Source {
        /** The traits are computed from the input, so their values are written to {@code traits.csv}. */
        DERIVED,
        /** The traits are the input's own columns. */
        COLUMNS,
        /**
         * The traits are the input's own columns and are also the coordinates of a flat manifold, so testing the
         * coordinates also tests the traits.
         */
        COORDINATES
    }

    private final List<Trait> traits;
    private final Measurement measurement;
    private final Source source;
    private final Optional<UnaryOperator<double[]>> pose;
    private final List<String> columns;

    private Traits(List<Trait> traits, Measurement measurement, Source source, Optional<UnaryOperator<double[]>> pose) {
        this.traits = List.copyOf(traits);
        this.measurement = measurement;
        this.source = source;
        this.pose = pose;
        this.columns =
                traits.stream().flatMap(trait -> trait.columns().stream()).toList();
        Set<String> seen = new HashSet<>();
        columns.stream().filter(name -> !seen.add(name)).findFirst().ifPresent(name -> {
            throw new BadInputException("two traits have the name '" + name + "'");
        });
    }

    /** Creates a set of one trait, which {@code measurement} computes from each observation. */
    public static Traits of(Trait trait, Measurement measurement) {
        return of(List.of(trait), measurement);
    }

    /**
     * Creates a set of traits, whose values {@code measurement} computes from each observation.
     *
     * @throws BadInputException if two traits have the same name
     */
    public static Traits of(List<Trait> traits, Measurement measurement) {
        return new Traits(traits, measurement, Source.DERIVED, Optional.empty());
    }

    /**
     * Returns a copy that declares how the traits relate to the input's columns. The default is {@link Source#DERIVED}.
     */
    public Traits withSource(Source source) {
        return new Traits(traits, measurement, source, pose);
    }

    /**
     * Returns a copy of these traits with a function that moves a geometric shape's vertices into a standard pose: the
     * position and orientation in which the traits are measured. The report draws shapes in that pose, so that its
     * figures agree with its text.
     */
    public Traits withPose(UnaryOperator<double[]> posed) {
        return new Traits(traits, measurement, source, Optional.of(posed));
    }

    /**
     * Returns a copy of these traits in which {@link Trait#asSize measures of physical size}, such as area, are tested
     * together with the other traits instead of separately. Use this for a manifold that distinguishes objects of
     * different sizes.
     */
    public Traits withSizesTested() {
        return new Traits(traits.stream().map(Trait::inTheTest).toList(), measurement, source, pose);
    }

    /**
     * Returns a copy with {@code renaming} applied to every trait's name, for example to distinguish identically named
     * traits of two factors of a product manifold.
     */
    public Traits renamed(UnaryOperator<String> renaming) {
        return new Traits(traits.stream().map(trait -> trait.renamed(renaming)).toList(), measurement, source, pose);
    }

    /** Returns the individual traits, in the order in which their values are measured. */
    public List<Trait> list() {
        return traits;
    }

    /**
     * Returns a name for each element of the array that {@link #measure} returns. A trait with several values, such as
     * a direction, contributes several names.
     */
    public List<String> columns() {
        return columns;
    }

    /** Returns whether the traits are computed from the input or are the input's own columns. */
    public Source source() {
        return source;
    }

    /**
     * Returns the function that moves a geometric shape's vertices into the position and orientation in which these
     * traits are measured. The result is empty if {@link #withPose} was not called.
     */
    public Optional<UnaryOperator<double[]>> pose() {
        return pose;
    }

    /**
     * Returns the values of all the traits for one observation, in the order of {@link #columns}. The result may be one
     * of the argument arrays, so the caller must not modify it.
     *
     * @param point the observation as a point of the manifold
     * @throws BadInputException if the {@link Measurement} returns the wrong number of values
     */
    public double[] measure(double[] observation, double[] point) {
        double[] values = measurement.of(observation, point);
        Checks.count("values of the traits from the measurement function", values.length, columns.size());
        return values;
    }

    @Override
    public String toString() {
        return "Traits[" + Texts.counted(traits.size(), "trait") + "]";
    }
}
