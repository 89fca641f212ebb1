package org.bundlemix.transport;

import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.kit.Texts;

/** The optimal plan between two mixtures under a {@link GroundCost}, with each W2² split into its mean and covariance parts. */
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

    /** Returns the mixture whose components are the rows. */
    public GaussianMixture from() {
        return from;
    }

    /** Returns the mixture whose components are the columns. */
    public GaussianMixture to() {
        return to;
    }

    /** Returns the mass that moves between components, with its certificate. */
    public TransportPlan transport() {
        return transport;
    }

    /** Returns MW2. */
    public double distance() {
        return Math.sqrt(squared());
    }

    /** Returns MW2². */
    public double squared() {
        return transport.cost();
    }

    /** Returns the ground cost between two components. Under W2 it is the sum of the next two. */
    public double cost(int from, int to) {
        return costs[from][to];
    }

    /** Returns the squared distance between two components' means. */
    public double meanCost(int from, int to) {
        return meanCosts[from][to];
    }

    /** Returns the squared Bures distance between two components' covariances. */
    public double covarianceCost(int from, int to) {
        return covarianceCosts[from][to];
    }

    /** Returns the part of the moves' W2² that moves means. Under W2 the two parts sum to MW2². */
    public double meanPart() {
        return paid(meanCosts);
    }

    /** Returns the part of the moves' W2² that reshapes covariances. */
    public double covariancePart() {
        return paid(covarianceCosts);
    }

    /** Returns the optimal coupling of two components. */
    public GaussianCoupling coupling(int from, int to) {
        return GaussianCoupling.of(
                this.from.components().get(from).covariance(),
                this.to.components().get(to).covariance());
    }

    /** Returns the optimal coupling of the two mixtures. */
    public MixtureCoupling coupling() {
        return new MixtureCoupling(this);
    }

    /**
     * Returns the mixture a fraction t along the MW2 geodesic. Each move of the plan becomes a component, whose mean follows
     * the manifold's geodesic and whose covariance follows the Bures geodesic in frame coordinates.
     *
     * @throws BadInputException if t is not in [0, 1], or two matched means have no one geodesic between them
     */
    public GaussianMixture interpolate(double t) {
        if (!(t >= 0 && t <= 1)) {
            throw new BadInputException("a place on a geodesic is from 0 to 1, not " + t);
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

    private double paid(double[][] costs) {
        return transport.moves().stream()
                .mapToDouble(move -> move.mass() * costs[move.from()][move.to()])
                .sum();
    }
}
