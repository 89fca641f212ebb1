package org.bundlemix.inference.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.GramSchmidt;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.design.TermModel;
import org.bundlemix.inference.internal.linear.Grouping;

/**
 * Computes the estimated marginal means of a term, each as a vector of weights on the replicates. A marginal mean
 * starts from the mean of some replicates and is moved by least squares to given values of the term, with the
 * adjustment terms held at their means in those replicates. With no adjustment terms, it is the raw mean of a level.
 */
public final class MarginalMeans {
    private static final double ROUNDING = 1e-7;

    /**
     * A point of the reference grid, at which a marginal mean is evaluated.
     *
     * @param values the value of each of the term's columns
     * @param baseReplicates the replicates over which the adjustment terms are averaged
     */
    public record GridPoint(double[] values, int[] baseReplicates) {}

    private final List<double[]> term;
    private final List<double[]> adjustmentColumns;
    private final double[][] fullBasis;
    private final Grouping groups;
    private final Map<BitSet, Fit> fits = new ConcurrentHashMap<>();

    /**
     * Creates the marginal means of a term. The entries of all columns should be of order 1.
     *
     * @param fullBasis an orthonormal basis, as rows, of the model whose residuals estimate the error
     * @param groups the groups of replicates whose error variances may differ
     */
    public MarginalMeans(List<double[]> term, List<double[]> adjustmentColumns, double[][] fullBasis, Grouping groups) {
        this.term = term;
        this.adjustmentColumns = adjustmentColumns;
        this.fullBasis = fullBasis;
        this.groups = groups;
    }

    Fit onAll() {
        BitSet all = new BitSet();
        all.set(0, groups.codes().length);
        return on(all);
    }

    /** Returns the model fitted to only the {@code present} replicates, which are those with a value. */
    Fit on(BitSet present) {
        return fits.computeIfAbsent(present, Fit::new);
    }

    /** A variance, with Satterthwaite's degrees of freedom. */
    record Variance(double value, double degreesOfFreedom) {}

    final class Fit {
        private final BitSet present;
        /** Weight vectors over the replicates that span the term's subspace after adjustment. */
        private final double[][] termBasis;

        /**
         * The change in the term's columns that each basis vector produces. These rows are orthonormal, so one
         * decomposition serves every grid point.
         */
        private final double[][] termImages;

        private final double[][] model;
        private final double[] groupDfs;
        private final Map<GridPoint, Optional<double[]>> weights = new ConcurrentHashMap<>();

        private Fit(BitSet present) {
            this.present = present;
            int n = groups.codes().length;
            List<double[]> basis = new ArrayList<>();
            GramSchmidt.extend(
                    basis, masked(Stream.concat(Stream.of(Vectors.filled(n, 1)), adjustmentColumns.stream())));
            int nuisanceRank = basis.size();
            GramSchmidt.extend(basis, masked(term.stream()));
            termBasis = basis.subList(nuisanceRank, basis.size()).toArray(double[][]::new);
            termImages = Matrices.timesTransposed(termBasis, term.toArray(double[][]::new));
            orthonormaliseImages();
            List<double[]> all = new ArrayList<>();
            if (present.cardinality() < n) {
                GramSchmidt.extend(all, masked(Stream.of(fullBasis)));
            }
            model = present.cardinality() < n ? all.toArray(double[][]::new) : fullBasis;
            groupDfs = new double[groups.count()];
            present.stream()
                    .forEach(i -> groupDfs[groups.codes()[i]] += 1
                            - Stream.of(model)
                                    .mapToDouble(row -> row[i] * row[i])
                                    .sum());
        }

        private void orthonormaliseImages() {
            for (int a = 0; a < termImages.length; a++) {
                for (int b = 0; b < 2 * a; b++) {
                    double along = Vectors.dot(termImages[a], termImages[b % a]);
                    Vectors.add(termImages[a], -along, termImages[b % a]);
                    Vectors.add(termBasis[a], -along, termBasis[b % a]);
                }
                double scale = 1 / Vectors.norm(termImages[a]);
                termImages[a] = Vectors.scaled(termImages[a], scale);
                termBasis[a] = Vectors.scaled(termBasis[a], scale);
            }
        }

        private List<double[]> masked(Stream<double[]> columns) {
            return columns.flatMap(column -> {
                        double[] kept = new double[column.length];
                        present.stream().forEach(i -> kept[i] = column[i]);
                        return Vectors.norm(kept) > ROUNDING * Vectors.norm(column) ? Stream.of(kept) : Stream.empty();
                    })
                    .toList();
        }

        /**
         * Returns the weights on the replicates that give the marginal mean at {@code point}, or an empty value if that
         * mean is not estimable.
         */
        Optional<double[]> weights(GridPoint point) {
            return weights.computeIfAbsent(point, this::solved);
        }

        private Optional<double[]> solved(GridPoint point) {
            int[] baseReplicates =
                    Arrays.stream(point.baseReplicates).filter(present::get).toArray();
            if (baseReplicates.length == 0) {
                return Optional.empty();
            }
            double[][] columns = term.toArray(double[][]::new);
            double[] start = Vectors.scaled(
                    TermModel.indicator(groups.codes().length, baseReplicates), 1.0 / baseReplicates.length);
            double[] offset = Vectors.sum(point.values, -1, Matrices.apply(columns, start));
            double[] all = Vectors.sum(
                    start, 1, Matrices.applyTransposed(termBasis, Matrices.apply(termImages, offset), start.length));
            return Optional.of(all)
                    .filter(found ->
                            Vectors.maxAbs(Vectors.sum(Matrices.apply(columns, found), -1, point.values)) < ROUNDING);
        }

        /** Returns the residuals of {@code values} from the full model. A missing value must be given as 0. */
        double[] residuals(double[] values) {
            return Vectors.sum(
                    values, -1, Matrices.applyTransposed(model, Matrices.apply(model, values), values.length));
        }

        /**
         * Returns Welch's estimate of the variance of Σ (a_i x_i + b_i y_i), given the residuals of x and y. If any
         * group has less than one degree of freedom, the variance is pooled over all groups. The result is empty if
         * even the pool has less than one.
         */
        Optional<Variance> variance(double[] a, double[] x, double[] b, double[] y) {
            boolean pooled = present.stream().anyMatch(i -> groupDfs[groups.codes()[i]] < 1 - ROUNDING);
            double[] degreesOfFreedom = pooled ? new double[] {Vectors.total(groupDfs)} : groupDfs;
            double[][] sums = new double[degreesOfFreedom.length][6];
            present.stream()
                    .forEach(i -> Vectors.add(sums[pooled ? 0 : groups.codes()[i]], 1, new double[] {
                        a[i] * a[i], a[i] * b[i], b[i] * b[i], x[i] * x[i], x[i] * y[i], y[i] * y[i]
                    }));
            int[] counted = IntStream.range(0, degreesOfFreedom.length)
                    .filter(g -> degreesOfFreedom[g] >= 1 - ROUNDING)
                    .toArray();
            double[] parts = Arrays.stream(counted)
                    .mapToDouble(g ->
                            Math.max(0, sums[g][0] * sums[g][3] + 2 * sums[g][1] * sums[g][4] + sums[g][2] * sums[g][5])
                                    / degreesOfFreedom[g])
                    .toArray();
            double total = Vectors.total(parts);
            double reciprocal = IntStream.range(0, parts.length)
                    .mapToDouble(k -> Math.pow(parts[k] / total, 2) / degreesOfFreedom[counted[k]])
                    .sum();
            return counted.length == 0
                    ? Optional.empty()
                    : Optional.of(new Variance(total, total > 0 ? 1 / reciprocal : 1));
        }
    }
}
