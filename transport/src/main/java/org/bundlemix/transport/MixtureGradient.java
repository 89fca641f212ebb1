package org.bundlemix.transport;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The gradient of MW2² in the first mixture's weights, means and covariances, with the optimal plan P held fixed. Where the plan or its dual is not unique, MW2²
 * has a kink, and this is the gradient of one of the pieces that meet there.
 *
 * <pre>{@code
 * for (int step = 0; step < 100; step++) {
 *     mixture = MixtureWasserstein.gradient(mixture, target).step(0.25, 1.0 / (step + 1));
 * }
 * }</pre>
 */
public final class MixtureGradient {
    private final MixturePlan plan;
    private final GaussianMixture mixture;

    MixtureGradient(MixturePlan plan) {
        this.plan = plan;
        this.mixture = plan.from();
    }

    /** Returns MW2² itself. */
    public double squared() {
        return plan.squared();
    }

    /** Returns the gradient in the weights: the dual solution, less its weighted mean, since a mixture's weights are scaled to sum to 1. */
    public double[] weights() {
        double[] duals = plan.transport().rowDuals();
        double mean = Vectors.dot(duals, mixture.weights());
        return Arrays.stream(duals).map(dual -> dual - mean).toArray();
    }

    /**
     * Returns the Riemannian gradient in mean k, -2 Σ P[k][l] log(m_l), as a tangent there. The covariance is held in frame coordinates.
     *
     * @throws BadInputException if a matched mean is on its cut locus
     */
    public double[] mean(int k) {
        TangentSpace space = mixture.manifold().at(mixture.components().get(k).mean());
        double[] gradient = space.vector(new double[mixture.manifold().dimension()]);
        for (TransportPlan.Move move : movesFrom(k)) {
            Vectors.add(
                    gradient,
                    -2 * move.mass(),
                    space.log(plan.to().components().get(move.to()).mean()));
        }
        return gradient;
    }

    /**
     * Returns the gradient in covariance k, Σ P[k][l] (I - T_l), where T_l is the pair's optimal map. A symmetric change D of the covariance changes MW2² by
     * the trace of its product with this.
     *
     * @throws BadInputException if the covariance is singular, and so has only the gradient of its {@link #factor}
     */
    public double[][] covariance(int k) {
        int rank = mixture.frame().rank();
        int own = mixture.components().get(k).covariance().rank();
        if (own < rank) {
            throw new BadInputException("covariance " + k + " has rank " + own + " in " + rank
                    + " dimensions, and MW2² has no gradient in a singular covariance, only in its factor");
        }
        double[][] matrix = displacements(
                k,
                IntStream.range(0, rank)
                        .mapToObj(axis -> Vectors.axis(rank, axis))
                        .toArray(double[][]::new));
        double[][] mirrored = Matrices.transposed(matrix, rank);
        Arrays.setAll(matrix, i -> Vectors.scaled(Vectors.sum(matrix[i], 1, mirrored[i]), 0.5));
        return matrix;
    }

    /** Returns the gradient in the factor F of covariance k = F'F, where F is the symmetric square root. It exists at any rank, for changes that keep the rank. */
    public double[][] factor(int k) {
        int rank = mixture.frame().rank();
        double[][] rows = mixture.components().get(k).covariance().fullFactor();
        if (rows.length == 0) {
            return Matrices.zeros(rank, rank);
        }
        Matrices.Svd svd = Matrices.svd(rows);
        double[][] axes = new double[rows.length][];
        Arrays.setAll(axes, i -> Vectors.scaled(svd.right()[i], 2 * svd.values()[i]));
        return Matrices.times(Matrices.transposed(svd.right(), rank), displacements(k, axes), rank);
    }

    /**
     * Returns the first mixture after one step of descent in the Wasserstein geometry. Each mean follows a geodesic and each factor a straight line, against
     * its gradient over its weight. So at the rate ½ a component that moves to one target lands on it.
     *
     * @param rate of the means and the covariances
     * @param weightRate each weight is multiplied by exp(-weightRate · gradient); 0 holds them. MW2² is piecewise linear in them, so this rate must decay
     */
    public GaussianMixture step(double rate, double weightRate) {
        Checks.notNegative("the rate", rate);
        double[] logs = Vectors.scaled(weights(), -Checks.notNegative("the rate of the weights", weightRate));
        double[] weights = mixture.weights();
        List<Gaussian> moved = IntStream.range(0, weights.length)
                .mapToObj(k -> weights[k] == 0 ? mixture.components().get(k) : stepped(k, rate / weights[k]))
                .toList();
        Arrays.setAll(logs, k -> logs[k] + Math.log(weights[k]));
        double total = Vectors.logSumExp(logs);
        return GaussianMixture.of(
                mixture.frame(),
                Arrays.stream(logs).map(log -> Math.exp(log - total)).toArray(),
                moved);
    }

    private Gaussian stepped(int k, double length) {
        Gaussian component = mixture.components().get(k);
        double[][] rows = component.covariance().fullFactor();
        double[][] displacements = displacements(k, rows);
        Arrays.setAll(rows, i -> Vectors.sum(rows[i], -2 * length, displacements[i]));
        return Gaussian.of(
                mixture.manifold().at(component.mean()).exp(Vectors.scaled(mean(k), -length)),
                Covariance.ofFactor(mixture.frame().rank(), rows));
    }

    /** Returns Σ P[k][l] (v - T_l v) for some vectors v. */
    private double[][] displacements(int k, double[][] vectors) {
        double[][] sums = Matrices.zeros(vectors.length, mixture.frame().rank());
        for (TransportPlan.Move move : movesFrom(k)) {
            UnaryOperator<double[]> map = plan.coupling(k, move.to()).map();
            for (int i = 0; i < vectors.length; i++) {
                Vectors.add(sums[i], move.mass(), Vectors.sum(vectors[i], -1, map.apply(vectors[i])));
            }
        }
        return sums;
    }

    private List<TransportPlan.Move> movesFrom(int k) {
        return plan.transport().moves().stream()
                .filter(move -> move.from() == k)
                .toList();
    }

    @Override
    public String toString() {
        return "MixtureGradient[" + Texts.counted(mixture.size(), "component") + ", at MW2² " + Texts.brief(squared())
                + "]";
    }
}
