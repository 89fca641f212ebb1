package org.bundlemix.api;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The parts of a tangent vector that a user would know by name, such as a landmark's coordinates or the entries of a matrix.
 *
 * @param names one for each part, all different
 * @param values gives the parts of a tangent. It is linear, and gives zeros for the zero vector alone
 */
public record TangentParts(List<String> names, UnaryOperator<double[]> values) {
    /** Copies the names. */
    public TangentParts {
        names = List.copyOf(names);
    }

    /** Returns the parts of a tangent that lists the motions of so many points: "landmark 1 x", "landmark 1 y", and so on. */
    public static TangentParts ofPoints(String noun, int count, int dimension) {
        return new TangentParts(
                IntStream.range(0, count * dimension)
                        .mapToObj(i -> noun + " " + (i / dimension + 1) + " "
                                + (dimension <= 3
                                        ? "xyz".substring(i % dimension, i % dimension + 1)
                                        : "x" + (i % dimension + 1)))
                        .toList(),
                double[]::clone);
    }

    /** Returns these parts under the names that the input gave its values, if those are as many and all differ. */
    public TangentParts namedLike(List<String> given) {
        return given.size() == names.size() && Set.copyOf(given).size() == given.size() && !given.contains("")
                ? new TangentParts(given, values)
                : this;
    }

    /** Returns parts that are numbered from 1 after a prefix, such as "x". */
    public static TangentParts numbered(String prefix, int count, UnaryOperator<double[]> values) {
        return new TangentParts(
                IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList(), values);
    }
}
