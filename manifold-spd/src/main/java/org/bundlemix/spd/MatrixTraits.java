package org.bundlemix.spd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Trait;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Vectors;

/**
 * The traits of covariance matrices: each variance and each correlation, measured on the matrix as it was observed.
 * Diffusion tensors (matrices whose rows are named x, y and z) also have mean diffusivity and fractional anisotropy.
 */
record MatrixTraits(ObservedMatrices observed, List<String> names, boolean areTensors) {
    /**
     * Patterns that extract a variable's name from the column name of its diagonal entry, where the name appears twice,
     * as in Fp1_Fp1, c3_3, cov(a, a) and Dxx.
     */
    private static final List<Pattern> DIAGONAL = Stream.of(
                    "()(.+)[\\W_]+\\2\\W*", "(.*?[\\W_]|\\D*?)(.+)[\\W_]+\\2\\W*", "(.*?)(.+)\\2\\W*")
            .map(Pattern::compile)
            .toList();

    static Traits of(ObservedMatrices observed, Notation notation) {
        return named(observed, notation).traits();
    }

    static MatrixTraits named(ObservedMatrices observed, Notation notation) {
        int size = observed.size();
        List<String> given = notation.valueNames();
        boolean isTriangle = given.size() == size * (size + 1) / 2;
        List<String> diagonal = !isTriangle && given.size() != size * size
                ? List.of()
                : IntStream.range(0, size)
                        .mapToObj(i -> given.get(isTriangle ? i * size - i * (i - 1) / 2 : i * size + i))
                        .toList();
        List<String> names = DIAGONAL.stream()
                .map(form -> diagonal.stream()
                        .map(form::matcher)
                        .filter(Matcher::matches)
                        .toList())
                .filter(found -> found.size() == size
                        && found.stream().map(name -> name.group(1)).distinct().count() == 1)
                .map(found -> found.stream().map(name -> name.group(2)).toList())
                .filter(rows -> Set.copyOf(rows).size() == size)
                .findFirst()
                .orElseGet(() -> IntStream.rangeClosed(1, size)
                        .mapToObj(Integer::toString)
                        .toList());
        return new MatrixTraits(
                observed,
                names,
                observed.omitted().isEmpty() && String.join("", names).equalsIgnoreCase("xyz"));
    }

    /**
     * Returns the indices of the rows that are not omitted, in the order of the traits. They are sorted by name, so
     * that a correlation has the same name whatever the order of the variables in the input.
     */
    int[] rows() {
        return IntStream.range(0, observed.size())
                .filter(row -> !observed.omitted().contains(row))
                .boxed()
                .sorted(Comparator.comparing(
                        names::get, Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder())))
                .mapToInt(row -> row)
                .toArray();
    }

    private Traits traits() {
        int[] rows = rows();
        List<Trait> traits = new ArrayList<>();
        Arrays.stream(rows)
                .forEach(row -> traits.add(Trait.ratio(
                        areTensors ? "diffusivity along " + names.get(row) : "variance of " + names.get(row), "")));
        for (int a = 0; a < rows.length; a++) {
            for (int b = a + 1; b < rows.length; b++) {
                traits.add(Trait.correlation("correlation of " + names.get(rows[a]) + " and " + names.get(rows[b])));
            }
        }
        if (areTensors) {
            traits.replaceAll(Trait::asSecondary);
            traits.add(Trait.number("mean diffusivity", "").withTestOn(Math::log));
            traits.add(Trait.number("fractional anisotropy", ""));
        }
        return Traits.of(traits, (observation, point) -> measure(observed.whole(observation), rows, traits.size()));
    }

    private double[] measure(double[] matrix, int[] rows, int count) {
        int size = observed.size();
        double[] values = new double[count];
        int at = 0;
        for (int row : rows) {
            // With regularisation, an observed variance may be zero.
            values[at++] = Math.max(matrix[row * size + row], Double.MIN_NORMAL);
        }
        for (int a = 0; a < rows.length; a++) {
            for (int b = a + 1; b < rows.length; b++) {
                double covariance = matrix[rows[a] * size + rows[b]] / 2 + matrix[rows[b] * size + rows[a]] / 2;
                values[at++] = Math.max(-1, Math.min(1, covariance / Math.sqrt(values[a]) / Math.sqrt(values[b])));
            }
        }
        if (areTensors) {
            double mean = (values[0] + values[1] + values[2]) / 3;
            values[at++] = mean;
            double[] identity = {1, 0, 0, 0, 1, 0, 0, 0, 1};
            values[at] = Math.sqrt(1.5) * Vectors.norm(Vectors.sum(matrix, -mean, identity)) / Vectors.norm(matrix);
        }
        return values;
    }
}
