package org.bundlemix.transport;

import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.kit.Texts;

/**
 * The optimal transport plan between the components of two mixtures under a {@link GroundCost}. For each pair of
 * components it also holds the two terms of their squared Wasserstein distance W2²: one for the means, and one for the
 * covariances.
 */
public final class MixturePlan {
    private final GaussianMixture from;
    private final GaussianMixture to;
    private final double[][] meanCosts;
    private final double[][] covarianceCosts;
    private final TransportPlan transport;

    private final double[][] costs;

    MixturePlan(PreparedMixture from, PreparedMixture to) {
        this(from, to, GroundCost.W2);
    }

    MixturePlan(PreparedMixture from, PreparedMixture to, GroundCost groundCost) {
        this.from = from.mixture;
        this.to = to.mixture;
        meanCosts = new double[from.weights.length][to.weights.length];
        covarianceCosts = new double[from.weights.length][to.weights.length];
        costs = new double[from.weights.length][to.weights.length];
        for (int k = 0; k < costs.length; k++) {
            from.expectMeanCosts(k, to);
            for (int l = 0; l < to.weights.length; l++) {
                ComponentPair pair = new ComponentPair(from, k, to, l);
                meanCosts[k][l] = pair.meanCost();
                covarianceCosts[k][l] = pair.covarianceCost();
                costs[k][l] = pair.under(groundCost);
            }
        }
        transport = NetworkSimplex.solveChecked(from.weights, to.weights, costs);
    }

    /** Returns the source mixture, whose components are the rows of the plan. */
    public GaussianMixture from() {
        return from;
    }

    /** Returns the target mixture, whose components are the columns of the plan. */
    public GaussianMixture to() {
        return to;
    }

    /**
     * Returns the discrete transport plan, which gives the mass moved from each source component to each target
     * component. It includes the dual solution that proves it optimal.
     */
    public TransportPlan transport() {
        return transport;
    }

    /**
     * Returns the distance between this plan's source and target mixtures, which is the square root of the plan's total
     * cost. Under {@link GroundCost#W2} this is the mixture Wasserstein distance, MW2.
     */
    public double distance() {
        return Math.sqrt(squared());
    }

    /** Returns the plan's total cost, which is the square of {@link #distance()}. */
    public double squared() {
        return transport.cost();
    }

    /**
     * Returns the ground cost between component {@code from} of the source mixture and component {@code to} of the
     * target mixture. Under {@link GroundCost#W2} it is the sum of {@link #meanCost} and {@link #covarianceCost}.
     */
    public double cost(int from, int to) {
        return costs[from][to];
    }

    /**
     * Returns the squared geodesic distance between the means of source component {@code from} and target component
     * {@code to}.
     */
    public double meanCost(int from, int to) {
        return meanCosts[from][to];
    }

    /**
     * Returns the squared Bures distance between the covariances of source component {@code from} and target component
     * {@code to}.
     */
    public double covarianceCost(int from, int to) {
        return covarianceCosts[from][to];
    }

    /**
     * Returns this plan's cost of moving the components' means. The cost is the sum, over all pairs of a source and a
     * target component, of the mass moved times {@link #meanCost}. Under {@link GroundCost#W2}, this and {@link
     * #covariancePart()} add up to {@link #squared()}.
     */
    public double meanPart() {
        return totalOverMoves(meanCosts);
    }

    /**
     * Returns this plan's cost of changing the components' covariances. The cost is the sum, over all pairs of a source
     * and a target component, of the mass moved times {@link #covarianceCost}.
     */
    public double covariancePart() {
        return totalOverMoves(covarianceCosts);
    }

    /** Returns the optimal coupling of source component {@code from} with target component {@code to}. */
    public GaussianCoupling coupling(int from, int to) {
        return GaussianCoupling.of(
                this.from.components().get(from).covariance(),
                this.to.components().get(to).covariance());
    }

    /**
     * Returns the coupling (joint distribution) that this plan defines between its source and target mixtures. The
     * coupling can draw matched pairs and map points from one mixture to the other.
     */
    public MixtureCoupling coupling() {
        return new MixtureCoupling(this);
    }

    /**
     * Returns the mixture at the fraction {@code t} of the way along the mixture Wasserstein geodesic from the source
     * mixture to the target. The result has one component for each pair of components between which the plan moves
     * mass. That component's mean follows the manifold's geodesic, and its covariance follows the Bures geodesic in
     * frame coordinates.
     *
     * @throws BadInputException if {@code t} is not in [0, 1], or two matched means are not joined by a unique shortest
     *     geodesic
     */
    public GaussianMixture interpolate(double t) {
        if (!(t >= 0 && t <= 1)) {
            throw new BadInputException("the position along a geodesic must be from 0 to 1, not " + t);
        }
        if (t == 0 || t == 1) {
            return t == 0 ? from : to;
        }
        List<TransportPlan.Move> moves = transport.moves();
        List<Gaussian> components = moves.stream()
                .map(move -> between(
                        from.manifold(),
                        from.components().get(move.from()),
                        to.components().get(move.to()),
                        t))
                .toList();
        return GaussianMixture.of(
                        from.frame(),
                        moves.stream().mapToDouble(TransportPlan.Move::mass).toArray(),
                        components)
                .minimal();
    }

    @Override
    public String toString() {
        return "MixturePlan[" + Texts.counted(transport.moves().size(), "move") + ", distance "
                + Texts.brief(distance()) + "]";
    }

    static Gaussian between(Manifold manifold, Gaussian a, Gaussian b, double t) {
        return Gaussian.of(
                manifold.geodesic(a.mean(), b.mean(), t),
                GaussianCoupling.of(a.covariance(), b.covariance()).interpolate(t));
    }

    private double totalOverMoves(double[][] costs) {
        return transport.moves().stream()
                .mapToDouble(move -> move.mass() * costs[move.from()][move.to()])
                .sum();
    }
}
