package org.bundlemix.transport;

import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.internal.Vectors;

/** The optimal plan between two mixtures, with each cost split into its mean and covariance parts. */
public final class MixturePlan {
    private final GaussianMixture from;
    private final GaussianMixture to;
    private final double[][] meanCosts;
    private final double[][] covarianceCosts;
    private final TransportPlan transport;

    MixturePlan(PreparedMixture from, PreparedMixture to) {
        this.from = from.mixture;
        this.to = to.mixture;
        meanCosts = new double[from.weights.length][to.weights.length];
        covarianceCosts = new double[from.weights.length][to.weights.length];
        double[][] costs = new double[from.weights.length][];
        for (int k = 0; k < costs.length; k++) {
            for (int l = 0; l < to.weights.length; l++) {
                meanCosts[k][l] = from.meanCost(k, to, l);
                covarianceCosts[k][l] = from.covarianceCost(k, to, l);
            }
            costs[k] = Vectors.sum(meanCosts[k], 1, covarianceCosts[k]);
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

    /** Returns the squared distance between two components' means. */
    public double meanCost(int from, int to) {
        return meanCosts[from][to];
    }

    /** Returns the squared Bures distance between two components' covariances. */
    public double covarianceCost(int from, int to) {
        return covarianceCosts[from][to];
    }

    /** Returns the part of MW2² that moves means. */
    public double meanPart() {
        return paid(meanCosts);
    }

    /** Returns the part of MW2² that reshapes covariances. */
    public double covariancePart() {
        return paid(covarianceCosts);
    }

    private double paid(double[][] costs) {
        return transport.moves().stream()
                .mapToDouble(move -> move.mass() * costs[move.from()][move.to()])
                .sum();
    }
}
