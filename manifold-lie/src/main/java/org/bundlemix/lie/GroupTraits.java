package org.bundlemix.lie;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Trait;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/** Builds the traits (the named measurements that findings report) of each Lie group. */
final class GroupTraits {
    private static final String AXES = "xyz";

    private GroupTraits() {}

    /**
     * Returns one trait for each Euclidean coordinate. With an asinh transform, effects are reported on the asinh
     * scale, as is usual in cytometry. With a log transform they are reported as ratios, and otherwise in the input's
     * own units.
     */
    static Traits ofColumns(int dimension, Transform transform, Notation notation) {
        List<String> names = notation.valueNames(dimension, "x");
        IntFunction<Optional<Double>> cofactor = axis -> transform instanceof Transform.Asinh all
                ? Optional.of(all.cofactor())
                : transform instanceof Transform.AsinhOfEach each
                        ? Optional.of(each.cofactors().get(axis))
                        : Optional.empty();
        boolean asFitted = cofactor.apply(0).isPresent();
        return Traits.of(
                        IntStream.range(0, dimension)
                                .mapToObj(axis -> transform instanceof Transform.Log
                                        ? Trait.ratio(names.get(axis), "")
                                        : Trait.number(
                                                names.get(axis),
                                                cofactor.apply(axis)
                                                        .map(own -> "asinh(x/" + Texts.exact(own) + ")")
                                                        .orElse("")))
                                .toList(),
                        (observation, point) -> asFitted ? point : observation)
                .withSource(Traits.Source.COORDINATES);
    }

    static Traits ofAngles(int dimension, Notation notation, List<double[]> examples) {
        List<String> names = notation.valueNames(dimension, "angle ");
        return Traits.of(
                        IntStream.range(0, dimension)
                                .mapToObj(axis -> angle(names.get(axis), axis, notation, examples))
                                .toList(),
                        (observation, point) -> IntStream.range(0, dimension)
                                .mapToDouble(axis -> asWritten(observation[axis], axis, notation))
                                .toArray())
                .withSource(Traits.Source.COLUMNS);
    }

    static Traits ofShares(int parts, Notation notation) {
        return Traits.of(
                notation.valueNames(parts, "part ").stream().map(Trait::share).toList(),
                (amounts, point) -> Vectors.scaled(amounts, 100 / Vectors.total(amounts)));
    }

    static Traits ofRotations() {
        return Traits.of(orientation(), (observation, matrix) -> inDegrees(matrix));
    }

    /**
     * Returns the position and orientation traits of rigid motions in {@code n} dimensions, whose points are
     * homogeneous matrices.
     */
    static Traits ofMotions(int n, Notation notation, List<double[]> examples) {
        boolean isPose = notation.valueNames().size() == (n == 2 ? 3 : 7);
        List<String> names = isPose
                ? notation.valueNames(notation.valueNames().size(), "value ")
                : List.of("x", "y", n == 2 ? "heading" : "z");
        List<Trait> traits = new ArrayList<>(
                names.subList(0, n).stream().map(name -> Trait.number(name, "")).toList());
        traits.add(
                n == 2
                        ? angle(
                                names.get(2),
                                2,
                                notation,
                                examples.stream()
                                        .filter(each -> each.length == 3)
                                        .toList())
                        : orientation());
        return Traits.of(
                traits,
                (observation, p) -> n == 2
                        ? new double[] {
                            p[2],
                            p[5],
                            asWritten(observation.length == 3 ? observation[2] : Math.atan2(p[3], p[0]), 2, notation)
                        }
                        : Vectors.join(List.of(
                                new double[] {p[3], p[7], p[11]},
                                inDegrees(new double[] {p[0], p[1], p[2], p[4], p[5], p[6], p[8], p[9], p[10]}))));
    }

    /**
     * Returns the trait for the angle at {@code index}. Its mean is reported as a signed angle if any example is
     * negative, or if there are no examples.
     */
    private static Trait angle(String name, int index, Notation notation, List<double[]> examples) {
        return Trait.angle(
                name,
                notation.isInDegrees(index),
                examples.isEmpty() || examples.stream().anyMatch(each -> each[index] < 0));
    }

    private static double asWritten(double radians, int index, Notation notation) {
        return notation.isInDegrees(index) ? Math.toDegrees(radians) : radians;
    }

    /**
     * Returns the trait for a 3D orientation. The mean orientation is the rotation nearest to the mean matrix. A change
     * from orientation A to B is reported as the rotation vector of A'B, which is in the body's own axes.
     */
    private static Trait orientation() {
        BinaryOperator<double[]> turn =
                (from, to) -> inDegrees(Turns.times(Turns.inverse(Turns.nearest(from)), Turns.nearest(to)));
        return Trait.of(
                        AXES.chars()
                                .mapToObj(axis -> Character.toString(axis) + " of the rotation vector, in degrees")
                                .toList(),
                        vector -> Turns.ofVector(Vectors.scaled(vector, Math.toRadians(1))),
                        Stream.concat(
                                        IntStream.range(0, 3)
                                                .mapToObj(axis -> TraitSummary.of(
                                                                "turn about its own " + AXES.charAt(axis),
                                                                Trait.DEGREES,
                                                                TraitSummary.Kind.NUMBER,
                                                                (mean, start) -> Arrays.equals(mean, start)
                                                                        ? 0
                                                                        : turn.apply(start, mean)[axis])
                                                        .withCondition((from, to) -> !Arrays.equals(from, to))
                                                        .withWords((from, to) -> "the mean orientation turns by "
                                                                + Texts.fixed(Vectors.norm(turn.apply(from, to)), 1)
                                                                + "°")),
                                        Stream.of(TraitSummary.of(
                                                        "mean cosine of the angle to the mean orientation",
                                                        "",
                                                        TraitSummary.Kind.SPREAD,
                                                        (mean, start) ->
                                                                (Vectors.dot(mean, Turns.nearest(mean)) - 1) / 2)
                                                .withWords((from, to) -> "the orientations become "
                                                        + (Vectors.dot(to, Turns.nearest(to))
                                                                        > Vectors.dot(from, Turns.nearest(from))
                                                                ? "less"
                                                                : "more")
                                                        + " scattered")
                                                .asSecondary()))
                                .toList())
                .withOwnMean(Turns::nearest)
                .withinStrata((own, stratum) -> Turns.times(Turns.inverse(Turns.nearest(stratum)), own));
    }

    private static double[] inDegrees(double[] rotation) {
        return Vectors.scaled(Turns.toVector(rotation), Math.toDegrees(1));
    }
}
