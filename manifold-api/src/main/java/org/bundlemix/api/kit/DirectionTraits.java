package org.bundlemix.api.kit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Trait;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.Traits;

/**
 * Ready-made {@link Traits} for directions (unit vectors) and axes (unit vectors whose sign is ignored). The traits are
 * reported in the input's own convention, such as latitude and longitude.
 */
public final class DirectionTraits {
    private static final int SPACE = 3;

    /**
     * For axes with more coordinates than this, the pairwise products are too many to list as traits, so only the
     * squares are used.
     */
    private static final int MAX_LENGTH_FOR_PRODUCTS = 10;

    private final Notation notation;
    private final List<String> names;
    private final boolean inDegrees;

    private DirectionTraits(Notation notation, int length) {
        this.notation = notation;
        this.names = notation.valueNames(length, "x");
        this.inDegrees = notation.directionAngles().isEmpty() || notation.isInDegrees(0);
    }

    /**
     * Returns the traits (named measurements to report) of unit vectors with {@code length} coordinates. In two
     * dimensions the trait is the polar angle. In three dimensions, the traits are the mean direction, the mean
     * resultant length, and the pole of the great circle along which the directions spread (the girdle). In higher
     * dimensions, each coordinate is a trait.
     */
    public static Traits ofDirections(Notation notation, int length) {
        DirectionTraits traits = new DirectionTraits(notation, length);
        if (length == 2) {
            return Traits.of(
                    Trait.angle("angle from " + traits.names.get(0) + " to " + traits.names.get(1), true, true),
                    (observation, point) -> new double[] {Math.toDegrees(Math.atan2(point[1], point[0]))});
        }
        return (length == SPACE
                        ? Traits.of(
                                List.of(traits.meanDirection(), traits.eigenvector(false)),
                                (observation, point) -> Vectors.join(List.of(point, point)))
                        : Traits.of(
                                traits.names.stream()
                                        .map(name -> Trait.number(name, ""))
                                        .toList(),
                                (observation, point) -> point))
                .withSource(Traits.Source.COLUMNS);
    }

    /**
     * Returns the traits (named measurements to report) of axes. An axis is a unit vector with {@code length}
     * coordinates, whose sign is ignored. In two dimensions the trait is the angle of the axis. In three dimensions,
     * the traits are the principal axis, the concentration about it, and the pole of the great circle along which the
     * axes spread (the girdle). In four to ten dimensions, they are the squares and pairwise products of the
     * coordinates. Above ten dimensions, they are only the squares.
     */
    public static Traits ofAxes(Notation notation, int length) {
        DirectionTraits traits = new DirectionTraits(notation, length);
        if (length == 2) {
            return Traits.of(traits.axisInThePlane(), (observation, point) -> {
                double angle = Math.toDegrees(Math.atan2(point[1], point[0]));
                return new double[] {angle - 180 * Math.floor(angle / 180)};
            });
        }
        if (length == SPACE) {
            return Traits.of(
                            List.of(traits.eigenvector(true), traits.eigenvector(false)),
                            (observation, point) -> Vectors.join(List.of(point, point)))
                    .withSource(Traits.Source.COLUMNS);
        }
        List<int[]> pairs = IntStream.range(0, length)
                .boxed()
                .flatMap(a -> IntStream.range(a, length <= MAX_LENGTH_FOR_PRODUCTS ? length : a + 1)
                        .mapToObj(b -> new int[] {a, b}))
                .toList();
        return Traits.of(
                pairs.stream()
                        .map(pair -> Trait.number(
                                pair[0] == pair[1]
                                        ? "square of " + traits.names.get(pair[0])
                                        : "product of " + traits.names.get(pair[0]) + " and "
                                                + traits.names.get(pair[1]),
                                ""))
                        .toList(),
                (observation, point) -> pairs.stream()
                        .mapToDouble(pair -> point[pair[0]] * point[pair[1]])
                        .toArray());
    }

    /**
     * Returns the angle of a planar axis, which is averaged by doubling the angle. The mean is halved to within 90° of
     * the baseline group's mean, so that a change is reported the shorter way round.
     */
    private Trait axisInThePlane() {
        String name = "angle of the axis from " + names.get(0) + " to " + names.get(1);
        ToDoubleFunction<double[]> half = mean -> (Math.toDegrees(Math.atan2(mean[1], mean[0])) + 360) % 360 / 2;
        return Trait.of(
                        List.of(name),
                        values -> new double[] {
                            Math.cos(Math.toRadians(2 * values[0])), Math.sin(Math.toRadians(2 * values[0]))
                        },
                        List.of(
                                TraitSummary.of(
                                        name,
                                        Trait.DEGREES,
                                        TraitSummary.Kind.ANGLE,
                                        (mean, start) -> half.applyAsDouble(start)
                                                + Math.IEEEremainder(
                                                        half.applyAsDouble(mean) - half.applyAsDouble(start), 180)),
                                scatter("mean resultant length of the doubled angle", "axes", Vectors::norm)))
                .withOwnMean(DirectionTraits::unit);
    }

    private Trait meanDirection() {
        List<TraitSummary> summaries = new ArrayList<>(summaries("", "mean directions", (mean, start) -> unit(mean)));
        summaries.add(scatter("mean resultant length", "directions", Vectors::norm));
        return Trait.of(names, values -> values, summaries).withOwnMean(DirectionTraits::unit);
    }

    /**
     * Returns the trait for the principal axis (the first eigenvector of the orientation tensor) or, if
     * {@code principal} is false, for the pole of a girdle (the last eigenvector). A sample counts as a girdle if its
     * eigenvalues satisfy {@code λ1 / λ2 < λ2 / λ3} (Woodcock 1977).
     */
    private Trait eigenvector(boolean principal) {
        int which = principal ? 0 : SPACE - 1;
        UnaryOperator<double[]> axis = tensor -> eigen(tensor).vectors()[which];
        Predicate<double[]> isGirdle = tensor -> {
            double[] values = eigen(tensor).values();
            // Require full rank: any two directions lie in a plane, which is no evidence of a girdle.
            return values[2] > 1e-12 && values[0] * values[2] < values[1] * values[1];
        };
        List<TraitSummary> summaries = new ArrayList<>();
        summaries(
                        principal ? "" : " of the girdle's pole",
                        principal ? "principal axes" : "girdles' poles",
                        (mean, start) -> {
                            double[] first = axis.apply(start);
                            double[] own = axis.apply(mean);
                            // Choose the sign that gives the baseline axis a positive third coordinate, and keeps this
                            // axis nearest to the baseline axis.
                            return Vectors.scaled(
                                    own,
                                    Math.copySign(1, Vectors.dot(own, first) * Math.copySign(1, first[SPACE - 1])));
                        })
                .forEach(summary -> summaries.add(
                        summary.withCondition((from, to) -> principal != (isGirdle.test(from) && isGirdle.test(to)))));
        if (principal) {
            summaries.add(scatter(
                    "largest eigenvalue of the orientation tensor",
                    "axes",
                    tensor -> eigen(tensor).values()[0]));
        }
        return Trait.of(
                        names.stream()
                                .map(name -> principal ? name : name + ", for the girdle")
                                .toList(),
                        DirectionTraits::outer,
                        summaries)
                .withOwnMean(tensor -> principal
                        ? outer(axis.apply(tensor))
                        : Vectors.scaled(
                                Vectors.sum(new double[] {1, 0, 1, 0, 0, 1}, -1, outer(axis.apply(tensor))), 0.5));
    }

    private static TraitSummary scatter(String name, String plural, ToDoubleFunction<double[]> concentration) {
        return TraitSummary.of(name, "", TraitSummary.Kind.SPREAD, (mean, start) -> concentration.applyAsDouble(mean))
                .withWords((from, to) -> "the " + plural + " become "
                        + (concentration.applyAsDouble(to) > concentration.applyAsDouble(from) ? "less" : "more")
                        + " scattered")
                .asSecondary();
    }

    /**
     * Returns the summaries that report a unit vector: its two angles if the input gave angles, and otherwise its three
     * coordinates.
     */
    private List<TraitSummary> summaries(String suffix, String plural, BinaryOperator<double[]> vector) {
        boolean asAngles = !notation.directionAngles().isEmpty();
        List<String> parts = asAngles
                ? List.of(
                        notation.directionAngles().get(1),
                        notation.directionAngles().get(0))
                : names;
        return IntStream.range(0, parts.size())
                .mapToObj(part -> TraitSummary.of(
                                parts.get(part)
                                        + (asAngles || !suffix.isEmpty()
                                                ? suffix
                                                : " of the "
                                                        + plural.replace("axes", "axis")
                                                                .replace("directions", "direction")),
                                !asAngles ? "" : inDegrees ? Trait.DEGREES : Trait.RADIANS,
                                asAngles && part == 0 ? TraitSummary.Kind.ANGLE : TraitSummary.Kind.NUMBER,
                                (mean, start) -> inInputConvention(vector.apply(mean, start))[part])
                        .withWords((from, to) ->
                                describeSeparation(plural, parts, vector.apply(from, from), vector.apply(to, from))))
                .toList();
    }

    private String describeSeparation(String plural, List<String> parts, double[] from, double[] to) {
        double angle = 2 * Math.atan2(Vectors.norm(Vectors.sum(from, -1, to)), Vectors.norm(Vectors.sum(from, 1, to)));
        String unit = notation.directionAngles().isEmpty() || !inDegrees ? "" : "°";
        Function<double[], String> describe = vector -> IntStream.range(0, parts.size())
                .mapToObj(part -> parts.get(part) + " "
                        + Texts.fixed(inInputConvention(vector)[part], unit.isEmpty() ? 2 : 1) + unit)
                .collect(Collectors.joining(", "));
        return "the " + plural + " are "
                + (inDegrees ? Texts.fixed(Math.toDegrees(angle), 1) + "°" : Texts.rounded(angle, 2) + " rad")
                + " apart (" + describe.apply(from) + " against " + describe.apply(to) + ")";
    }

    /**
     * Converts a unit vector to the input's convention. A longitude is signed, and any other angle around the equator
     * runs from zero to a full turn.
     */
    private double[] inInputConvention(double[] vector) {
        if (notation.directionAngles().isEmpty()) {
            return vector;
        }
        double around = Math.atan2(vector[1], vector[0]);
        boolean signed = notation.directionAngles().get(1).matches("(?i).*(lon|lng).*")
                && !notation.directionAngles().get(1).contains("pole");
        return Vectors.scaled(
                new double[] {
                    signed || around >= 0 ? around : around + 2 * Math.PI,
                    Math.atan2(vector[2], Math.hypot(vector[0], vector[1]))
                },
                inDegrees ? Math.toDegrees(1) : 1);
    }

    private static double[] unit(double[] mean) {
        return Vectors.norm(mean) > 0 ? Vectors.unit(mean) : mean;
    }

    /** Returns the lower triangle of the outer product x x', row by row. */
    private static double[] outer(double[] x) {
        return new double[] {x[0] * x[0], x[1] * x[0], x[1] * x[1], x[2] * x[0], x[2] * x[1], x[2] * x[2]};
    }

    static Matrices.Eigen eigen(double[] t) {
        return Matrices.eigen(new double[][] {{t[0], t[1], t[3]}, {t[1], t[2], t[4]}, {t[3], t[4], t[5]}});
    }
}
