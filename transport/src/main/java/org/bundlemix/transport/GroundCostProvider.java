package org.bundlemix.transport;

import org.bundlemix.api.Options;
import org.bundlemix.api.Provider;

/** A plugin that creates a {@link GroundCost} from a spec, which is a name with options such as {@code w2:cap=auto}. */
public interface GroundCostProvider extends Provider {
    /**
     * Creates the ground cost with the given options. The cost's {@link GroundCost#describe() description} should be
     * this provider's name with those options, such as {@code w2:cap=auto}.
     */
    GroundCost create(Options options);
}
