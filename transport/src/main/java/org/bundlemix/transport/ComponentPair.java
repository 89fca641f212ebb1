package org.bundlemix.transport;

import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.Trivialization;

/**
 * A pair of Gaussian components, one from a source mixture and one from a target mixture. A {@link GroundCost} receives
 * such a pair, and returns the cost of moving mass between them. The two terms of their squared Wasserstein distance,
 * {@link #meanCost} and {@link #covarianceCost}, are computed only when they are requested.
 */
public final class ComponentPair {
    private final PreparedMixture source;
    private final int row;
    private final PreparedMixture target;
    private final int column;
    private double meanCost = -1;
    private double covarianceCost = -1;

    ComponentPair(PreparedMixture source, int row, PreparedMixture target, int column) {
        this.source = source;
        this.row = row;
        this.target = target;
        this.column = column;
    }

    /**
     * Returns the frame (the choice of basis at each point) in which the covariances of this pair's source and target
     * components are expressed.
     */
    public Trivialization frame() {
        return source.mixture.frame();
    }

    /** Returns the source component, from which mass is moved. */
    public Gaussian from() {
        return source.mixture.components().get(row);
    }

    /** Returns the target component, to which mass is moved. */
    public Gaussian to() {
        return target.mixture.components().get(column);
    }

    /** Returns the squared geodesic distance between the means of this pair's source and target components. */
    public double meanCost() {
        if (meanCost < 0) {
            meanCost = source.meanCost(row, target, column);
        }
        return meanCost;
    }

    /** Returns the squared Bures distance between the covariances of this pair's source and target components. */
    public double covarianceCost() {
        if (covarianceCost < 0) {
            covarianceCost = source.covarianceCost(row, target, column);
        }
        return covarianceCost;
    }

    /**
     * Returns the cost of this pair under {@code groundCost}.
     *
     * @throws BadInputException if that cost is negative, NaN or too large to be summed
     */
    double under(GroundCost groundCost) {
        double cost = groundCost.of(this);
        if (!(cost >= 0 && cost <= NetworkSimplex.LARGEST_COST)) {
            throw new BadInputException("the ground cost '" + groundCost.describe() + "' returned " + cost
                    + " for moving mass from the component " + from() + " to the component " + to()
                    + "; a ground cost must be finite and not negative");
        }
        return cost;
    }
}
