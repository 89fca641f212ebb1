package org.bundlemix.api;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A way to express a tangent vector as named components that a user can interpret, such as the coordinates of each
 * landmark or the entries of a matrix.
 *
 * @param names a distinct name for each component
 * @param values the map from a tangent vector to its components, which must be linear and injective
 */
public record TangentParts(List<String> names, UnaryOperator<double[]> values) {
    /** Creates a set of named components of a tangent vector, keeping an unmodifiable copy of {@code names}. */
    public TangentParts {
        names = List.copyOf(names);
    }

    /**
     * Names the components of a tangent vector that consists of the displacements of {@code count} points, each with
     * {@code dimension} coordinates. If {@code noun} is "landmark", the names are "landmark 1 x", "landmark 1 y", and
     * so on.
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
     * Names the {@code count} components of a tangent vector by numbering them from 1. If {@code prefix} is "x", the
     * names are "x1", "x2", and so on.
     *
     * @param values the linear map from a tangent vector to its components
     */
    public static TangentParts numbered(String prefix, int count, UnaryOperator<double[]> values) {
        return new TangentParts(
                IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList(), values);
    }
}
