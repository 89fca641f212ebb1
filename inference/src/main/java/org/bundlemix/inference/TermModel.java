package org.bundlemix.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;

/**
 * One term among the units that are permuted, and how chance could have placed it. The data stay where they are, and the term's columns
 * are moved and then freed of the rest of the model again (Dekker, Krackhardt and Snijders 2007). Where there are too few ways to move them,
 * they are drawn from a normal law, which is the rotation test of Langsrud (2005).
 *
 * @param others the rest of the model, with the strata, as orthonormal rows
 * @param own the term's, at right angles to those
 * @param groups whose variances may differ
 */
record TermModel(double[][] others, double[][] own, Grouping groups, Grouping strata, boolean rotates) {
    /** Each of about ten statistics is extreme under a permutation of its own, and those must fit within a level of 0.05. */
    private static final double FEWEST_PERMUTATIONS = 200;

    /**
     * The term in one placing.
     *
     * @param basis its orthonormal rows
     * @param shares what each squared residual counts in the variance of the term's coefficients (Welch 1947; Brown and Forsythe 1974)
     * @param freedom the degrees of freedom of that variance (Satterthwaite 1946)
     */
    record Placing(double[][] basis, double[] shares, double freedom) {
        boolean isPooled() {
            return Arrays.stream(shares).allMatch(share -> Math.abs(share - shares[0]) <= 1e-9 * shares[0]);
        }
    }

    static TermModel of(Design design, TermTest test) {
        TermSpace space = test.amongUnits();
        int n = space.rows();
        List<double[]> blocks = Stream.of(test.strata().members())
                .map(rows -> indicator(n, rows))
                .toList();
        TermSpace blocked = TermSpace.of(
                n, Stream.concat(Stream.of(space.others()), blocks.stream()).toList(), List.of(space.own()), List.of());
        TermSpace used = blocked.df() > 0 && blocked.residualDf() > 0 ? blocked : space;
        boolean rotates = design.arrangements(test) < FEWEST_PERMUTATIONS;
        List<String> factors =
                test.columns().stream().filter(design.sheet()::isFactor).toList();
        return new TermModel(
                used.others(),
                used.own(),
                rotates
                        ? Grouping.ofOne(n)
                        : Grouping.by(design.sheet(), factors).of(test.units()),
                test.strata(),
                rotates);
    }

    static double[] indicator(int length, int[] rows) {
        double[] column = new double[length];
        Arrays.stream(rows).forEach(row -> column[row] = 1);
        return column;
    }

    int rows() {
        return others[0].length;
    }

    /** Returns the whole model as orthonormal rows. */
    double[][] whole() {
        return Stream.concat(Stream.of(others), Stream.of(own)).toArray(double[][]::new);
    }

    /** Returns the model in which the term is one direction of its space, and the rest of that is adjusted for. */
    TermModel narrowedTo(double[] direction) {
        if (own.length == 1) {
            return this;
        }
        List<double[]> basis = new ArrayList<>(List.of(Vectors.unit(direction)));
        TermSpace.extend(basis, List.of(own));
        return new TermModel(
                Stream.concat(Stream.of(others), basis.stream().skip(1)).toArray(double[][]::new),
                new double[][] {basis.get(0)},
                groups,
                strata,
                rotates);
    }

    double[] residuals(double[] values) {
        return new TermSpace(own, others).residuals(values);
    }

    Placing observed() {
        return placing(own, groups.codes());
    }

    Placing byChance(RandomGenerator random) {
        int[] order = strata.shuffled(random);
        List<double[]> basis = new ArrayList<>(List.of(others));
        TermSpace.extend(
                basis,
                Stream.of(own)
                        .map(row -> rotates ? Randoms.normal(row.length, random) : Indices.select(row, order))
                        .toList());
        return placing(
                basis.subList(others.length, basis.size()).toArray(double[][]::new),
                Indices.select(groups.codes(), order));
    }

    /** Returns each row's leverage in some orthonormal rows. */
    double[] leverages(double[][] basis) {
        double[] leverages = new double[rows()];
        for (double[] row : basis) {
            for (int i = 0; i < leverages.length; i++) {
                leverages[i] += row[i] * row[i];
            }
        }
        return leverages;
    }

    private Placing placing(double[][] basis, int[] codes) {
        double[] inTerm = leverages(basis);
        double[] left = Vectors.sum(Vectors.sum(Vectors.filled(rows(), 1), -1, leverages(others)), -1, inTerm);
        return weighed(basis, inTerm, left, codes);
    }

    /** Takes what each row counts in an estimate, and its residual degrees of freedom. A group with less than one makes all share a variance. */
    static Placing weighed(double[][] basis, double[] influence, double[] left, int[] codes) {
        double[] counts = new double[Arrays.stream(codes).max().orElseThrow() + 1];
        double[] freedoms = new double[counts.length];
        double total = Math.max(Vectors.total(influence), Double.MIN_NORMAL);
        for (int i = 0; i < codes.length; i++) {
            counts[codes[i]] += influence[i] / total;
            freedoms[codes[i]] += left[i];
        }
        if (counts.length == 1 || Arrays.stream(freedoms).anyMatch(freedom -> freedom < 1 - 1e-9)) {
            double freedom = Math.max(Vectors.total(freedoms), 0);
            return new Placing(basis, Vectors.filled(codes.length, 1 / Math.max(1, freedom)), freedom);
        }
        return new Placing(
                basis,
                Arrays.stream(codes).mapToDouble(g -> counts[g] / freedoms[g]).toArray(),
                1
                        / Math.max(
                                IntStream.range(0, counts.length)
                                        .mapToDouble(g -> counts[g] * counts[g] / freedoms[g])
                                        .sum(),
                                1e-9));
    }
}
