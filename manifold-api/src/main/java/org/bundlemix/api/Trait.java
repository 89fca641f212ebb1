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
 * A named measurement of one observation, with a unit, such as an outline's aspect ratio. A study describes differences
 * between populations in terms of traits.
 *
 * <p>To be averaged, a trait's values are first mapped to <em>moments</em>: for example, an angle is mapped to its
 * cosine and sine. Each {@link TraitSummary} then computes a reported number, such as the circular mean, from the
 * averaged moments. Most traits are a single {@link #number}, which is averaged as it is. Each method whose name starts
 * with {@code with} or {@code as} returns a modified copy.
 */
public final class Trait {
    /** The unit name of an angle measured in degrees. */
    public static final String DEGREES = "degrees";

    /** The unit name of an angle measured in radians. */
    public static final String RADIANS = "radians";

    /** Correlations are clamped to this magnitude for testing, because Fisher's z is infinite at ±1. */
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

    /**
     * Creates a scalar trait that is summarised by its arithmetic mean.
     *
     * @param unit the unit of measurement, or an empty string if there is none
     */
    public static Trait number(String name, String unit) {
        return scalar(TraitSummary.of(name, unit, TraitSummary.Kind.NUMBER, (mean, start) -> mean[0]), value -> value);
    }

    /**
     * Creates a positive scalar trait that is summarised by its geometric mean, and whose changes are reported as
     * ratios.
     */
    public static Trait ratio(String name, String unit) {
        return scalar(
                TraitSummary.of(name, unit, TraitSummary.Kind.RATIO, (mean, start) -> Math.exp(mean[0])), Math::log);
    }

    /** Creates a trait whose value is a percentage. Statistical tests use its arcsine square-root transform. */
    public static Trait share(String name) {
        return scalar(TraitSummary.of(name, "%", TraitSummary.Kind.SHARE, (mean, start) -> mean[0]), value -> value)
                .withTestOn(percent -> Math.asin(Math.sqrt(Math.min(1, percent / 100))));
    }

    /** Creates a trait whose value is a correlation coefficient. Statistical tests use its Fisher z transform. */
    public static Trait correlation(String name) {
        return number(name, "").withTestOn(value -> {
            double r = Math.max(-LARGEST_CORRELATION, Math.min(LARGEST_CORRELATION, value));
            return Math.log((1 + r) / (1 - r)) / 2;
        });
    }

    /**
     * Creates an angular trait that is summarised by its circular mean and its mean resultant length.
     *
     * @param inDegrees true if the angle is measured and reported in degrees, and false if in radians
     * @param signed true to report the mean between -180° and 180°, and false to report it between 0° and 360° (or the
     *     equivalents in radians)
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
     * Creates a trait that may have several values, such as the coordinates of a direction.
     *
     * @param columns the names of the trait's values
     * @param moments maps one observation's values to its "moments", the quantities that are averaged, such as an
     *     angle's cosine and sine. Their typical magnitude should be about 1 or more. Every observation must give the
     *     same number of moments.
     * @param summaries the statistics to report, each computed from the averaged moments
     */
    public static Trait of(List<String> columns, UnaryOperator<double[]> moments, List<TraitSummary> summaries) {
        Checks.atLeast("the number of column names given for a trait", columns.size(), 1);
        Checks.atLeast("the number of summary statistics given for a trait", summaries.size(), 1);
        return new Trait(columns, moments, summaries);
    }

    private static Trait scalar(TraitSummary summary, DoubleUnaryOperator moment) {
        return of(List.of(summary.name()), values -> new double[] {moment.applyAsDouble(values[0])}, List.of(summary))
                .with(copy -> copy.scalarMoment = Optional.of(moment));
    }

    /**
     * Returns a copy with the phrases that the report uses when this trait increases or decreases, such as "the
     * outlines become more elongated". The phrases apply to the trait's first {@link TraitSummary summary}.
     */
    public Trait withWords(String rise, String fall) {
        TraitSummary first = summaries.get(0);
        List<TraitSummary> worded = new ArrayList<>(summaries);
        worded.set(0, first.withWords((from, to) -> first.at(to, from) > first.at(from, from) ? rise : fall));
        return with(copy -> copy.summaries = List.copyOf(worded));
    }

    /**
     * Returns a copy of this trait that is tested on a transformed scale, such as a logarithmic scale for a skewed
     * trait. Statistical tests apply the increasing function {@code scale} to the trait's {@link #moments moments} (the
     * quantities that are averaged). Reported values are not transformed.
     */
    public Trait withTestOn(DoubleUnaryOperator scale) {
        return with(copy -> copy.tested = scale);
    }

    /**
     * Returns a copy of this trait that normalises each replicate's mean before replicates are averaged, so that all
     * replicates have equal weight. For example, a mean of unit vectors is scaled to unit length.
     *
     * @param ofMean normalises one replicate's mean of the trait's {@link #moments moments} (the quantities that are
     *     averaged)
     */
    public Trait withOwnMean(UnaryOperator<double[]> ofMean) {
        return with(copy -> copy.ownMean = ofMean);
    }

    /**
     * Returns a copy of this trait that, in a stratified design, expresses each replicate relative to the mean of its
     * stratum. Use this when only changes in the trait are reported, as for an orientation. For example, if the strata
     * are subjects who face different ways, each subject's change is measured in that subject's own axes before the
     * changes are averaged.
     *
     * @param seenFrom expresses its first argument relative to its second. The first is a replicate's {@link #moments
     *     moments} (the quantities that are averaged), and the second is the mean of the moments in that replicate's
     *     stratum.
     */
    public Trait withinStrata(BinaryOperator<double[]> seenFrom) {
        return with(copy -> copy.relative = Optional.of(seenFrom));
    }

    /**
     * Returns a copy of this trait that records which vertices of a geometric shape it measures, so that a figure can
     * highlight them. Vertices are numbered from 1.
     */
    public Trait withVertices(Integer... vertices) {
        return with(copy -> copy.vertices = List.of(vertices));
    }

    /**
     * Returns a copy of this trait whose summary statistics are all marked {@link TraitSummary#asSecondary secondary}.
     * The list of findings ranks a secondary statistic below the others unless its effect is much larger.
     */
    public Trait asSecondary() {
        return with(copy -> copy.summaries =
                summaries.stream().map(TraitSummary::asSecondary).toList());
    }

    /**
     * Returns a copy of this trait that is marked as a measure of physical size, such as area. Use this when the
     * manifold ignores scale. Such a trait is excluded from the omnibus test of whether the populations differ, and is
     * reported alongside the findings with a separate p-value.
     */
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

    /**
     * Returns a name for each number that this trait measures on an observation, such as the coordinates of a
     * direction. A scalar trait has one name.
     */
    public List<String> columns() {
        return columns;
    }

    /**
     * Returns the statistics that are reported for this trait, such as an angle's circular mean and mean resultant
     * length.
     */
    public List<TraitSummary> summaries() {
        return summaries;
    }

    /**
     * Maps one observation's values of this trait to its moments, the quantities that are averaged. For example, the
     * moments of an angle are its cosine and sine, and the moment of a {@link #ratio} is its logarithm.
     */
    public double[] moments(double[] values) {
        return moments.apply(values);
    }

    /**
     * Returns the function that is applied to a scalar trait's value before averaging, such as the logarithm. This is
     * {@link #moments} for a single number. The result is present only for a trait created by {@link #number}, {@link
     * #ratio}, {@link #share} or {@link #correlation}.
     */
    public Optional<DoubleUnaryOperator> scalarMoment() {
        return scalarMoment;
    }

    /**
     * Transforms one of this trait's {@link #moments moments} (the quantities that are averaged) to the scale used in
     * statistical tests, such as Fisher's z for a correlation; see {@link #withTestOn}.
     */
    public double tested(double moment) {
        return tested.applyAsDouble(moment);
    }

    /**
     * Normalises one replicate's mean of this trait before replicates are averaged, for example by scaling a mean of
     * unit vectors to unit length. The argument is a mean of the vectors returned by {@link #moments}. Unless {@link
     * #withOwnMean} was called, the argument is returned unchanged.
     */
    public double[] ownMean(double[] mean) {
        return ownMean.apply(mean);
    }

    /**
     * Returns the function set by {@link #withinStrata}, or empty if none was set. In a stratified design, that
     * function expresses a replicate's value of this trait relative to the mean of the replicate's stratum.
     */
    public Optional<BinaryOperator<double[]>> relativeToStratum() {
        return relative;
    }

    /**
     * Returns which vertices of a geometric shape this trait measures, numbered from 1. The list is empty if the trait
     * refers to no particular vertices.
     */
    public List<Integer> vertices() {
        return vertices;
    }

    /**
     * Returns whether this trait measures a physical size, such as area, that the manifold ignores. Such a trait is
     * tested separately from the others; see {@link #asSize}.
     */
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
