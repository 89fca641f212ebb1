package org.bundlemix.transport;

import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Spec;
import org.bundlemix.api.kit.Vectors;

/** The truncated ground cost min(W2², cap²), where W2 is the Wasserstein distance between two components. */
record CappedCost(double cap) implements GroundCost {
    @Override
    public double of(ComponentPair pair) {
        double maxCost = cap * cap;
        return pair.meanCost() >= maxCost ? maxCost : Math.min(maxCost, pair.meanCost() + pair.covarianceCost());
    }

    @Override
    public String toString() {
        return Spec.of("w2").with("cap", cap).toString();
    }

    /**
     * A capped cost whose cap is still to be determined, by {@link #settledOn}, as the root-mean-square spread of the
     * components.
     */
    record Automatic() implements GroundCost {
        @Override
        public double of(ComponentPair pair) {
            throw new BadInputException(
                    "this ground cost has an automatic cap (upper limit) that has not been computed yet; call settledOn with the mixtures to be compared, and use the cost that it returns");
        }

        @Override
        public GroundCost settledOn(List<GaussianMixture> mixtures) {
            double sum = 0;
            for (GaussianMixture mixture : mixtures) {
                sum += Vectors.dot(
                        mixture.weights(),
                        mixture.components().stream()
                                .mapToDouble(component -> component.covariance().trace())
                                .toArray());
            }
            if (sum == 0) {
                throw new BadInputException(
                        "the automatic cap (upper limit) on the transport cost is computed from the components' spread, but every component has zero covariance; give the cap as a number");
            }
            return new CappedCost(Math.sqrt(sum / mixtures.size()));
        }

        @Override
        public String toString() {
            return "w2:cap=auto";
        }
    }
}
