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
 * The marginal means of a term, as weights on the replicates. One is the mean of some replicates, moved by least squares to where the term
 * has given values, while the terms that it is adjusted for stay as those replicates have them. With no such terms it is a level's plain mean.
 */
public final class MarginalMeans {
    private static final double ROUNDING = 1e-7;

    /**
     * Where a mean is taken.
     *
     * @param values one for each of the term's columns
     * @param among the replicates that it starts from
     */
    public record Place(double[] values, int[] among) {}

    private final List<double[]> term;
    private final List<double[]> adjusting;
    private final double[][] whole;
    private final Grouping groups;
    private final Map<BitSet, Fit> fits = new ConcurrentHashMap<>();

    /**
     * Takes columns of about the size of 1.
     *
     * @param whole the model that leaves the residuals, as orthonormal rows
     * @param groups whose variances may differ
     */
    public MarginalMeans(List<double[]> term, List<double[]> adjusting, double[][] whole, Grouping groups) {
        this.term = term;
        this.adjusting = adjusting;
        this.whole = whole;
        this.groups = groups;
    }

    Fit onAll() {
        BitSet all = new BitSet();
        all.set(0, groups.codes().length);
        return on(all);
    }

    /** Returns the model on the replicates that have a value. */
    Fit on(BitSet present) {
        return fits.computeIfAbsent(present, Fit::new);
    }

    /** A variance, with Satterthwaite's degrees of freedom. */
    record Variance(double value, double freedom) {}

    final class Fit {
        private final BitSet present;
        /** Weights over the replicates, which span the term's own space. */
        private final double[][] steps;

        /** What each step does to the term's columns. They are orthonormal, so one decomposition serves every place. */
        private final double[][] moves;

        private final double[][] model;
        private final double[] freedoms;
        private final Map<Place, Optional<double[]>> weights = new ConcurrentHashMap<>();

        private Fit(BitSet present) {
            this.present = present;
            int n = groups.codes().length;
            List<double[]> basis = new ArrayList<>();
            GramSchmidt.extend(basis, masked(Stream.concat(Stream.of(Vectors.filled(n, 1)), adjusting.stream())));
            int others = basis.size();
            GramSchmidt.extend(basis, masked(term.stream()));
            steps = basis.subList(others, basis.size()).toArray(double[][]::new);
            moves = Matrices.timesTransposed(steps, term.toArray(double[][]::new));
            orthonormaliseMoves();
            List<double[]> all = new ArrayList<>();
            if (present.cardinality() < n) {
                GramSchmidt.extend(all, masked(Stream.of(whole)));
            }
            model = present.cardinality() < n ? all.toArray(double[][]::new) : whole;
            freedoms = new double[groups.count()];
            present.stream()
                    .forEach(i -> freedoms[groups.codes()[i]] += 1
                            - Stream.of(model)
                                    .mapToDouble(row -> row[i] * row[i])
                                    .sum());
        }

        private void orthonormaliseMoves() {
            for (int a = 0; a < moves.length; a++) {
                for (int b = 0; b < 2 * a; b++) {
                    double along = Vectors.dot(moves[a], moves[b % a]);
                    Vectors.add(moves[a], -along, moves[b % a]);
                    Vectors.add(steps[a], -along, steps[b % a]);
                }
                double scale = 1 / Vectors.norm(moves[a]);
                moves[a] = Vectors.scaled(moves[a], scale);
                steps[a] = Vectors.scaled(steps[a], scale);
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

        /** There are none if these replicates do not determine the mean. */
        Optional<double[]> weights(Place place) {
            return weights.computeIfAbsent(place, this::solved);
        }

        private Optional<double[]> solved(Place place) {
            int[] among = Arrays.stream(place.among).filter(present::get).toArray();
            if (among.length == 0) {
                return Optional.empty();
            }
            double[][] columns = term.toArray(double[][]::new);
            double[] start = Vectors.scaled(TermModel.indicator(groups.codes().length, among), 1.0 / among.length);
            double[] way = Vectors.sum(place.values, -1, Matrices.apply(columns, start));
            double[] all =
                    Vectors.sum(start, 1, Matrices.applyTransposed(steps, Matrices.apply(moves, way), start.length));
            return Optional.of(all)
                    .filter(found ->
                            Vectors.maxAbs(Vectors.sum(Matrices.apply(columns, found), -1, place.values)) < ROUNDING);
        }

        /** Takes values that are 0 where a replicate has none. */
        double[] residuals(double[] values) {
            return Vectors.sum(
                    values, -1, Matrices.applyTransposed(model, Matrices.apply(model, values), values.length));
        }

        /**
         * Returns Welch's variance of Σ (a_i x_i + b_i y_i), given the residuals of x and y. A group with less than one degree of freedom
         * makes all share a variance, and there is none if they have less than one together.
         */
        Optional<Variance> variance(double[] a, double[] x, double[] b, double[] y) {
            boolean pooled = present.stream().anyMatch(i -> freedoms[groups.codes()[i]] < 1 - ROUNDING);
            double[] freedom = pooled ? new double[] {Vectors.total(freedoms)} : freedoms;
            double[][] sums = new double[freedom.length][6];
            present.stream()
                    .forEach(i -> Vectors.add(sums[pooled ? 0 : groups.codes()[i]], 1, new double[] {
                        a[i] * a[i], a[i] * b[i], b[i] * b[i], x[i] * x[i], x[i] * y[i], y[i] * y[i]
                    }));
            int[] counted = IntStream.range(0, freedom.length)
                    .filter(g -> freedom[g] >= 1 - ROUNDING)
                    .toArray();
            double[] parts = Arrays.stream(counted)
                    .mapToDouble(g ->
                            Math.max(0, sums[g][0] * sums[g][3] + 2 * sums[g][1] * sums[g][4] + sums[g][2] * sums[g][5])
                                    / freedom[g])
                    .toArray();
            double total = Vectors.total(parts);
            double reciprocal = IntStream.range(0, parts.length)
                    .mapToDouble(k -> Math.pow(parts[k] / total, 2) / freedom[counted[k]])
                    .sum();
            return counted.length == 0
                    ? Optional.empty()
                    : Optional.of(new Variance(total, total > 0 ? 1 / reciprocal : 1));
        }
    }
}
