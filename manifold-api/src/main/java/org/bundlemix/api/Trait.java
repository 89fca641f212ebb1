package org.bundlemix.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Vectors;

/**
 * A named measurement of one observation, with a unit. Its values become moments, which are averaged, and each of its
 * {@link TraitSummary summaries} reads their mean. Most traits are one {@link #number}. Each {@code with} and {@code as} method returns a changed copy.
 */
public final class Trait {
    /** The unit of an angle whose turn is 360. */
    public static final String DEGREES = "degrees";

    /** The unit of an angle whose turn is 2π. */
    public static final String RADIANS = "radians";

    /** A correlation of 1 has no Fisher's z, and is tested as this. */
    private static final double LARGEST_CORRELATION = 1 - 1e-9;

    private List<String> columns;
    private List<TraitSummary> summaries;
    private final UnaryOperator<double[]> moments;
    private Optional<DoubleUnaryOperator> scalarMoment = Optional.empty();
    private DoubleUnaryOperator tested = moment -> moment;
    private UnaryOperator<double[]> ownMean = mean -> mean;
    private Optional<BinaryOperator<double[]>> relative = Optional.empty();
    private List<Integer> vertices = List.of();
    private boolean isSize;

    private Trait(List<String> columns, UnaryOperator<double[]> moments, List<TraitSummary> summaries) {
        this.columns = List.copyOf(columns);
        this.moments = moments;
        this.summaries = List.copyOf(summaries);
    }

    /** Returns one value, told by its mean. The unit is empty if it has none. */
    public static Trait number(String name, String unit) {
        return scalar(TraitSummary.of(name, unit, TraitSummary.Kind.NUMBER, (mean, start) -> mean[0]), value -> value);
    }

    /** Returns one positive value, told by its geometric mean and by ratios. */
    public static Trait ratio(String name, String unit) {
        return scalar(
                TraitSummary.of(name, unit, TraitSummary.Kind.RATIO, (mean, start) -> Math.exp(mean[0])), Math::log);
    }

    /** Returns a share in percent, which is tested by the arcsine of its root. */
    public static Trait share(String name) {
        return scalar(TraitSummary.of(name, "%", TraitSummary.Kind.SHARE, (mean, start) -> mean[0]), value -> value)
                .withTestOn(percent -> Math.asin(Math.sqrt(Math.min(1, percent / 100))));
    }

    /** Returns a correlation, which is tested by Fisher's z. */
    public static Trait correlation(String name) {
        return number(name, "").withTestOn(value -> {
            double r = Math.max(-LARGEST_CORRELATION, Math.min(LARGEST_CORRELATION, value));
            return Math.log((1 + r) / (1 - r)) / 2;
        });
    }

    /**
     * Returns one angle, told by its circular mean and its mean resultant length. Its value is in the unit that it is told in.
     *
     * @param signed whether a mean lies within half a turn of zero, and not from zero up
     */
    public static Trait angle(String name, boolean inDegrees, boolean signed) {
        double turn = inDegrees ? 360 : 2 * Math.PI;
        double radians = 2 * Math.PI / turn;
        return of(
                        List.of(name),
                        values -> new double[] {Math.cos(values[0] * radians), Math.sin(values[0] * radians)},
                        List.of(
                                TraitSummary.of(
                                        name, inDegrees ? DEGREES : RADIANS, TraitSummary.Kind.ANGLE, (mean, start) -> {
                                            double angle = Math.atan2(mean[1], mean[0]) / radians;
                                            return signed || angle >= 0 ? angle : angle + turn;
                                        }),
                                TraitSummary.of(
                                                "mean resultant length of " + name,
                                                "",
                                                TraitSummary.Kind.SPREAD,
                                                (mean, start) -> Vectors.norm(mean))
                                        .withWords((from, to) -> name + " becomes "
                                                + (Vectors.norm(to) > Vectors.norm(from) ? "less" : "more")
                                                + " scattered")
                                        .asSecondary()))
                .withOwnMean(mean -> Vectors.norm(mean) > 0 ? Vectors.unit(mean) : mean);
    }

    /**
     * Returns a trait of several values, such as a direction.
     *
     * @param columns the names of its values
     * @param moments gives what is averaged, of about the size of 1 or more; as many for any values
     */
    public static Trait of(List<String> columns, UnaryOperator<double[]> moments, List<TraitSummary> summaries) {
        Checks.atLeast("the number of a trait's values", columns.size(), 1);
        Checks.atLeast("the number of a trait's summaries", summaries.size(), 1);
        return new Trait(columns, moments, summaries);
    }

    private static Trait scalar(TraitSummary summary, DoubleUnaryOperator moment) {
        return of(List.of(summary.name()), values -> new double[] {moment.applyAsDouble(values[0])}, List.of(summary))
                .with(copy -> copy.scalarMoment = Optional.of(moment));
    }

    /** Gives the words for a rise and for a fall of its first summary, such as "the outlines become more elongated". */
    public Trait withWords(String rise, String fall) {
        TraitSummary first = summaries.get(0);
        List<TraitSummary> worded = new ArrayList<>(summaries);
        worded.set(0, first.withWords((from, to) -> first.at(to, from) > first.at(from, from) ? rise : fall));
        return with(copy -> copy.summaries = List.copyOf(worded));
    }

    /** Has each moment tested on another scale, which rises with it, such as the logarithm of a skewed one. What is told stays as it is. */
    public Trait withTestOn(DoubleUnaryOperator scale) {
        return with(copy -> copy.tested = scale);
    }

    /** Gives the moments that stand for a replicate's own mean, such as a unit vector for a resultant, so that each replicate counts alike. */
    public Trait withOwnMean(UnaryOperator<double[]> ofMean) {
        return with(copy -> copy.ownMean = ofMean);
    }

    /**
     * Gives a replicate's moments as seen from the mean of its stratum, which is the second argument. It suits a trait that is told only as a move, such as an
     * orientation: subjects who face different ways then add up in their own axes.
     */
    public Trait withinStrata(BinaryOperator<double[]> seenFrom) {
        return with(copy -> copy.relative = Optional.of(seenFrom));
    }

    /** Says which vertices of a shape it is of, counted from 1, for a figure to mark. */
    public Trait withVertices(Integer... vertices) {
        return with(copy -> copy.vertices = List.of(vertices));
    }

    /** Makes each summary {@link TraitSummary#asSecondary secondary}. */
    public Trait asSecondary() {
        return with(copy -> copy.summaries =
                summaries.stream().map(TraitSummary::asSecondary).toList());
    }

    /** Says that it is a size, which the geometry leaves out. It is then told beside a finding, with a p-value of its own, and is not in the test. */
    public Trait asSize() {
        return with(copy -> copy.isSize = true);
    }

    Trait inTheTest() {
        return with(copy -> copy.isSize = false);
    }

    Trait renamed(UnaryOperator<String> renaming) {
        return with(copy -> {
            copy.columns = columns.stream().map(renaming).toList();
            copy.summaries =
                    summaries.stream().map(summary -> summary.renamed(renaming)).toList();
        });
    }

    /** Returns the names of its values. */
    public List<String> columns() {
        return columns;
    }

    /** Returns what is told of it. */
    public List<TraitSummary> summaries() {
        return summaries;
    }

    /** Returns the moments of its values. */
    public double[] moments(double[] values) {
        return moments.apply(values);
    }

    /** Returns the one moment as a function of the one value, if it is a number, a ratio, a share or a correlation. */
    public Optional<DoubleUnaryOperator> scalarMoment() {
        return scalarMoment;
    }

    /** Returns a moment on the scale that it is tested on. */
    public double tested(double moment) {
        return tested.applyAsDouble(moment);
    }

    /** Returns what stands for a replicate with this mean of the moments. */
    public double[] ownMean(double[] mean) {
        return ownMean.apply(mean);
    }

    /** Returns how its moments are seen {@link #withinStrata within strata}, if they are. */
    public Optional<BinaryOperator<double[]>> relativeToStratum() {
        return relative;
    }

    /** Returns the vertices that it is of, if any. */
    public List<Integer> vertices() {
        return vertices;
    }

    /** Returns whether it is a {@link #asSize size}. */
    public boolean isSize() {
        return isSize;
    }

    @Override
    public String toString() {
        return "Trait" + columns;
    }

    private Trait with(Consumer<Trait> change) {
        Trait copy = new Trait(columns, moments, summaries);
        copy.scalarMoment = scalarMoment;
        copy.tested = tested;
        copy.ownMean = ownMean;
        copy.relative = relative;
        copy.vertices = vertices;
        copy.isSize = isSize;
        change.accept(copy);
        return copy;
    }
}
