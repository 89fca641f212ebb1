package org.example.hyperbolic;

import org.bundlemix.api.Estimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.testkit.EstimatorContract;
import org.bundlemix.testkit.ManifoldContract;

class HyperbolicTest implements ManifoldContract, EstimatorContract {
    @Override
    public Manifold manifold() {
        return new Hyperbolic(3);
    }

    @Override
    public Estimator estimator() {
        return new FarthestFirst(2);
    }
}
