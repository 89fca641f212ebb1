package org.bundlemix.estimators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.internal.ColumnScales;
import org.bundlemix.api.internal.ExpJacobian;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;

/**
 * The expectation step of EM, vectorised over blocks of points. It also accumulates the sufficient statistics for the
 * next maximisation step, so that an iteration computes each Riemannian logarithm only once. Its scalar version is
 * {@link Expectation#of}.
 */
final class BlockExpectation {
    private static final int BLOCKS_PER_TASK = 16;

    /** A term whose logarithm is this far below that of the largest term is lost in rounding when the two are added. */
    private static final double LOG_OF_ROUNDING = -37;

    /**
     * Accumulating outer products saves time only with at least this many points per dimension, and its buffers stay
     * small only up to {@link #MAX_AXES} dimensions.
     */
    private static final int MIN_POINTS_PER_AXIS = 4;

    private static final int MAX_AXES = 128;

    private final PointBlocks blocks;
    private final Expectation.Density density;
    private final List<Expectation.Term> mixture;
    private final List<PointBlocks.Writer> writers;
    private final double[][] responsibilities;

    /** The buffers and running sums of one parallel task. */
    private final class Tally {

        private final double[][][] coordinates = new double[mixture.size()][][];
        private final double[][] terms = new double[mixture.size()][];
        private final List<double[][]> borrowed = new ArrayList<>();
        private final PointBlocks.Workspace workspace = blocks.borrowWorkspace();
        private final double[] largest = workspace.largest();
        private final double[] totals = workspace.totals();
        private final double[] spare = workspace.spare();
        private final double[] weights = workspace.weights();
        private final int[] members = workspace.members();
        private final List<Scatter> scatters = new ArrayList<>();
        private double logLikelihood;

        Tally() {
            for (int k = 0; k < mixture.size(); k++) {
                double[][] buffer = blocks.borrow();
                borrowed.add(buffer);
                coordinates[k] = Arrays.copyOf(buffer, blocks.dimension());
                terms[k] = buffer[blocks.dimension()];
                scatters.add(new Scatter(blocks.dimension()));
            }
        }

        void add(int block) {
            int size = blocks.sizeOf(block);
            int first = block * PointBlocks.SIZE;
            Arrays.fill(largest, Expectation.MIN_LOG_DENSITY);
            for (int k = 0; k < terms.length; k++) {
                Arrays.fill(terms[k], mixture.get(k).logWeight());
                writers.get(k).write(block, coordinates[k], terms[k]);
                mixture.get(k).normal().addLogDensities(coordinates[k], size, terms[k], spare, totals);
            }
            if (!density.volumes().isEmpty()) {
                divideByVolumes(first, size);
            }
            density.background().ifPresent(background -> System.arraycopy(background, first, largest, 0, size));
            for (double[] own : terms) {
                raiseLargest(own, size);
            }
            Arrays.fill(totals, 0);
            density.background().ifPresent(background -> {
                System.arraycopy(background, first, spare, 0, size);
                exponentiate(spare, size);
            });
            for (double[] own : terms) {
                exponentiate(own, size);
            }
            addLikelihood(first, size);
            for (int k = 0; k < terms.length; k++) {
                gather(k, first, size);
            }
        }

        private void divideByVolumes(int first, int size) {
            ExpJacobian.expect(
                    blocks.cloud().manifold(),
                    density.volumes().stream().map(LogVolumes::mean).toList(),
                    blocks.cloud().points().subList(first, first + size),
                    () -> Matrices.transposed(terms, size));
            double[] ofPoint = new double[terms.length];
            for (int i = 0; i < size; i++) {
                for (int k = 0; k < terms.length; k++) {
                    ofPoint[k] = terms[k][i];
                }
                density.correct(ofPoint, blocks.cloud().manifold(), first + i);
                for (int k = 0; k < terms.length; k++) {
                    terms[k][i] = ofPoint[k];
                }
            }
        }

        private void raiseLargest(double[] own, int size) {
            for (int i = 0; i < size; i++) {
                own[i] = Math.max(own[i], Expectation.MIN_LOG_DENSITY);
                largest[i] = Math.max(largest[i], own[i]);
            }
        }

        private void exponentiate(double[] own, int size) {
            for (int i = 0; i < size; i++) {
                double gap = own[i] - largest[i];
                own[i] = gap < LOG_OF_ROUNDING ? 0 : gap == 0 ? 1 : Math.exp(gap);
                totals[i] += own[i];
            }
        }

        private void addLikelihood(int first, int size) {
            double[] pointWeights = blocks.cloud().weights();
            double sum = 0;
            for (int i = 0; i < size; i++) {
                sum += pointWeights[first + i] * (largest[i] + Math.log(totals[i]));
                totals[i] = 1 / totals[i];
            }
            logLikelihood += sum;
        }

        /**
         * Stores the responsibilities of component {@code k} for one block, moves the points with non-negligible
         * responsibility to the front of the component's buffer, and adds those points to its sufficient statistics.
         */
        private void gather(int k, int first, int size) {
            double[] pointWeights = blocks.cloud().weights();
            double[] own = terms[k];
            double[] kept = responsibilities[k];
            int count = 0;
            for (int i = 0; i < size; i++) {
                double share = own[i] * totals[i];
                kept[first + i] = share;
                members[count] = i;
                weights[count] = share * pointWeights[first + i];
                count += share > Expectation.NEGLIGIBLE ? 1 : 0;
            }
            if (count < size) {
                for (double[] axis : coordinates[k]) {
                    for (int i = 0; i < count; i++) {
                        axis[i] = axis[members[i]];
                    }
                }
            }
            scatters.get(k).add(coordinates[k], weights, count, spare);
        }
    }

    private BlockExpectation(
            PointBlocks blocks, ColumnScales scales, Expectation.Density density, double[][] reusable) {
        this.blocks = blocks;
        this.density = density;
        this.mixture = density.terms();
        this.writers =
                mixture.stream().map(term -> blocks.about(term.mean(), scales)).toList();
        this.responsibilities = reusable.length >= mixture.size()
                ? Arrays.copyOf(reusable, mixture.size())
                : Matrices.zeros(mixture.size(), blocks.cloud().size());
    }

    static boolean isWorthwhile(int points, int dimension) {
        return dimension <= MAX_AXES && points >= MIN_POINTS_PER_AXIS * dimension;
    }

    /**
     * Runs the expectation step. The previous step's responsibilities, passed as {@code reusable}, may be overwritten
     * to save an allocation.
     */
    static Expectation of(PointBlocks blocks, ColumnScales scales, Expectation.Density density, double[][] reusable) {
        return new BlockExpectation(blocks, scales, density, reusable).run();
    }

    private Expectation run() {
        List<Expectation> parts = Parallel.chunks(blocks.count(), BLOCKS_PER_TASK, (from, to) -> {
            Tally tally = new Tally();
            for (int block = from; block < to; block++) {
                tally.add(block);
            }
            tally.borrowed.forEach(blocks::giveBack);
            blocks.giveBack(tally.workspace);
            return new Expectation(responsibilities, tally.logLikelihood, tally.scatters);
        });
        List<Scatter> scatters = parts.get(0).scatters();
        for (Expectation part : parts.subList(1, parts.size())) {
            for (int k = 0; k < scatters.size(); k++) {
                scatters.get(k).add(part.scatters().get(k));
            }
        }
        return new Expectation(
                responsibilities,
                parts.stream().mapToDouble(Expectation::logLikelihood).sum(),
                scatters);
    }
}
