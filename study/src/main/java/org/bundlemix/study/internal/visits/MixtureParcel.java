package org.bundlemix.study.internal.visits;

import java.io.Serializable;
import java.util.Optional;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Trivialization;

/** A mixture in a form that a task can return. It is converted to plain arrays only if it is serialized. */
public interface MixtureParcel extends Serializable {
    /**
     * Returns the mixture, rebuilt if necessary from the frame and the pooled model, which sender and receiver both
     * have.
     */
    GaussianMixture open(Trivialization frame, Optional<PooledModel> model);

    static MixtureParcel of(GaussianMixture mixture, Optional<PooledModel> model) {
        return new Whole(mixture, model);
    }

    /** A mixture that is still in the JVM that fitted it. Serialization replaces it with a {@link PortableMixture}. */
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
