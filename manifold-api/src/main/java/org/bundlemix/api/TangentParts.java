package org.bundlemix.api;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Named components of a tangent vector that are meaningful to a user, such as the coordinates of each landmark or the
 * entries of a matrix.
 *
 * @param names a distinct name for each component
 * @param values the map from a tangent vector to its components, which must be linear and injective
 */
public record TangentParts(List<String> names, UnaryOperator<double[]> values) {
    /** Creates the components with an unmodifiable copy of the names. */
    public TangentParts {
        names = List.copyOf(names);
    }

    /**
     * Returns the named components of a tangent vector that lists the displacements of {@code count} points, each with
     * {@code dimension} coordinates. With the noun "landmark", the names are "landmark 1 x", "landmark 1 y", and so on.
     */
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

    /**
     * Returns a copy whose components have the given names, such as the input's column names. The current names are
     * kept unless {@code given} has exactly one distinct, non-empty name for each component.
     */
    public TangentParts namedLike(List<String> given) {
        return given.size() == names.size() && Set.copyOf(given).size() == given.size() && !given.contains("")
                ? new TangentParts(given, values)
                : this;
    }

    /**
     * Returns {@code count} components named by a prefix and a number from 1, such as "x1" and "x2".
     *
     * @param values the linear map from a tangent vector to its components
     */
    public static TangentParts numbered(String prefix, int count, UnaryOperator<double[]> values) {
        return new TangentParts(
                IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList(), values);
    }
}
