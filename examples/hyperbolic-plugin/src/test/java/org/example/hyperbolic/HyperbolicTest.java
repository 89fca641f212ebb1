package org.example.hyperbolic;

import org.bundlemix.api.Estimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.testkit.Edition;
import org.bundlemix.testkit.EstimatorContract;
import org.bundlemix.testkit.ManifoldContract;
import org.junit.jupiter.api.Nested;

class HyperbolicTest implements ManifoldContract, EstimatorContract {
    @Override
    public Edition lawEdition() {
        return Edition.THIRD;
    }

    @Override
    public Manifold manifold() {
        return new Hyperbolic(3);
    }

    @Override
    public Estimator estimator() {
        return new FarthestFirst(2);
    }

    @Nested
    class Joint implements EstimatorContract {
        @Override
        public Edition lawEdition() {
            return Edition.THIRD;
        }

        @Override
        public Estimator estimator() {
            return new CommonCentres(2);
        }
    }
}
