package org.bundlemix.api;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/**
 * What a geometry's data mean: the measurements of one observation that a user knows by name. They join the test, and they alone
 * are put in words. A trait that is not a size must be the same for all observations of one point.
 *
 * <pre>{@code
 * Traits.of(Trait.number("depth", "").withWords("the points move outward", "the points move inward"),
 *         (observation, point) -> new double[] {distance(origin(), point)})
 * }</pre>
 */
public final class Traits {
    /** Those of a geometry that names nothing. A study can then show that groups differ, and cannot say in what. */
    public static final Traits NONE = of(List.of(), (observation, point) -> new double[0]);

    /** Measures one observation. */
    @FunctionalInterface
    public interface Measurement {
        /** Returns the values of each trait in turn, all finite. It changes neither array, and may return either. */
        double[] of(double[] observation, double[] point);
    }

    /** How the traits stand to the input. */
    public enum Source {
        /** They are worked out from it, and so are written to {@code traits.csv}. */
        DERIVED,
        /** They are its columns. */
        COLUMNS,
        /** They are its columns and also the coordinates of a flat space, one for one, and so are in the test already. */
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

    /** Returns one derived trait. */
    public static Traits of(Trait trait, Measurement measurement) {
        return of(List.of(trait), measurement);
    }

    /**
     * Returns several derived traits.
     *
     * @throws BadInputException if two have one name
     */
    public static Traits of(List<Trait> traits, Measurement measurement) {
        return new Traits(traits, measurement, Source.DERIVED, Optional.empty());
    }

    /** Says how they stand to the input. */
    public Traits withSource(Source source) {
        return new Traits(traits, measurement, source, pose);
    }

    /** Gives the way to put a shape's vertices in the pose that the traits speak of, so that a figure shows what the words say. */
    public Traits withPose(UnaryOperator<double[]> posed) {
        return new Traits(traits, measurement, source, Optional.of(posed));
    }

    /** Returns these traits with their sizes in the test, for a geometry in which size counts. */
    public Traits withSizesTested() {
        return new Traits(traits.stream().map(Trait::inTheTest).toList(), measurement, source, pose);
    }

    /** Returns these traits under other names, as when two factors of a product have the same ones. */
    public Traits renamed(UnaryOperator<String> renaming) {
        return new Traits(traits.stream().map(trait -> trait.renamed(renaming)).toList(), measurement, source, pose);
    }

    /** Returns the traits. */
    public List<Trait> list() {
        return traits;
    }

    /** Returns the names of all their values. */
    public List<String> columns() {
        return columns;
    }

    /** Returns how they stand to the input. */
    public Source source() {
        return source;
    }

    /** Returns the way to pose a shape's vertices, if the traits speak of a pose. */
    public Optional<UnaryOperator<double[]>> pose() {
        return pose;
    }

    /**
     * Returns the values of an observation, which must not be changed.
     *
     * @throws BadInputException if they are not one for each column
     */
    public double[] measure(double[] observation, double[] point) {
        double[] values = measurement.of(observation, point);
        Checks.count("values of the traits", values.length, columns.size());
        return values;
    }

    @Override
    public String toString() {
        return "Traits[" + Texts.counted(traits.size(), "trait") + "]";
    }
}
