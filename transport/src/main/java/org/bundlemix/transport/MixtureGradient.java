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
 * The gradient of the squared mixture Wasserstein distance (MW2²) from a source mixture to a target mixture. The gradient is taken with respect to the source's weights, means and covariances, with the optimal transport plan held fixed. Where the plan or its dual solution is not unique, MW2² is not
 * differentiable. MW2² is piecewise smooth, and the result is then the gradient of one of the pieces that meet there.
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

    /**
     * Returns the squared mixture Wasserstein distance between the two mixtures for which this gradient was computed.
     */
    public double squared() {
        return plan.squared();
    }

    /**
     * Returns the gradient of the squared distance MW2² from a source mixture to a target, with respect to the source's
     * weights. Entry k is the optimal transport plan's dual variable for source component k, minus the weighted mean of
     * those dual variables. The mean is subtracted because a mixture's weights are normalised to sum to 1.
     */
    public double[] weights() {
        double[] duals = plan.transport().rowDuals();
        double mean = Vectors.dot(duals, mixture.weights());
        return Arrays.stream(duals).map(dual -> dual - mean).toArray();
    }

    /**
     * Returns the Riemannian gradient of the squared distance MW2² from a source mixture to a target, with respect to
     * the mean of source component {@code k}. The result is the tangent vector -2 Σ P[k][l] log(m_l) at that mean,
     * summed over the target components l. Here P is the optimal transport plan, m_l is the mean of target component l,
     * and log is the Riemannian logarithm. The source component's covariance is held fixed in frame coordinates.
     *
     * @throws BadInputException if the plan matches source component {@code k} with a target component whose mean lies
     *     on the cut locus of the source component's mean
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
     * Returns the gradient of the squared distance MW2² from a source mixture to a target, with respect to the
     * covariance of source component {@code k}. The result is the matrix G = Σ P[k][l] (I - T_l), summed over the
     * target components l. Here P is the optimal transport plan, and T_l is the optimal linear map from source
     * component k to target component l. A small symmetric change D in the covariance changes MW2² by tr(G D).
     *
     * @throws BadInputException if the covariance is singular, in which case only the gradient with respect to its
     *     {@link #factor} exists
     */
    public double[][] covariance(int k) {
        int rank = mixture.frame().rank();
        int own = mixture.components().get(k).covariance().rank();
        if (own < rank) {
            throw new BadInputException(
                    "the covariance of component " + k + " has rank " + own + " in " + rank
                            + " dimensions, and MW2² has no gradient with respect to a singular covariance; call factor() instead, for the gradient with respect to the covariance's square root");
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

    /**
     * Returns the gradient of the squared distance MW2² from a source mixture to a target, with respect to a covariance
     * factor F. Here F is the symmetric square root of the covariance of source component {@code k}. Unlike the
     * gradient from {@link #covariance}, this gradient exists even if the covariance is singular. It then applies to
     * changes of F that preserve the rank.
     */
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
     * Takes one step of gradient descent on the squared distance MW2² from a source mixture to a target, and returns
     * the updated source mixture. The step uses the Wasserstein geometry: each mean moves along a geodesic, and each
     * covariance factor (matrix square root) moves along a straight line. Each displacement is {@code rate} times the
     * negative gradient, divided by the component's weight. At rate ½, a component that is matched with a single target
     * component therefore lands on that component.
     *
     * @param rate the step size for the means and the covariances
     * @param weightRate the step size for the weights, or 0 to keep them fixed. Each weight is multiplied by
     *     exp(-weightRate · gradient), and the weights are then renormalised. MW2² is piecewise linear in the weights,
     *     so this rate must decay from step to step
     * @throws BadInputException if either rate is negative or not finite
     */
    public GaussianMixture step(double rate, double weightRate) {
        Checks.notNegative("the step size for the means and covariances (rate)", rate);
        double[] logs = Vectors.scaled(
                weights(), -Checks.notNegative("the step size for the weights (weightRate)", weightRate));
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

    /**
     * Returns Σ P[k][l] (v - T_l v) for each of the vectors v, where T_l is the optimal map from component k to the
     * target component l.
     */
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
