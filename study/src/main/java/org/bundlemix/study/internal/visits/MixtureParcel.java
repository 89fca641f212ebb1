package org.bundlemix.study.internal.visits;

import java.io.Serializable;
import java.util.Optional;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Trivialization;

/** A mixture that a task sends back. Only if it leaves the JVM is it taken apart. */
public interface MixtureParcel extends Serializable {
    /** Returns the mixture, given the frame and the model that both ends know. */
    GaussianMixture open(Trivialization frame, Optional<PooledModel> model);

    static MixtureParcel of(GaussianMixture mixture, Optional<PooledModel> model) {
        return new Whole(mixture, model);
    }

    /** A mixture that has not left. */
    record Whole(GaussianMixture mixture, Optional<PooledModel> fittedUnder) implements MixtureParcel {
        @Override
        public GaussianMixture open(Trivialization frame, Optional<PooledModel> model) {
            return mixture;
        }

        Object writeReplace() {
            return PortableMixture.of(mixture, fittedUnder);
        }
    }
}
