package org.bundlemix.transport;

import org.bundlemix.api.Options;
import org.bundlemix.api.Provider;

/** A plugin that creates a {@link GroundCost} from a spec, which is a name with options such as {@code w2:cap=auto}. */
public interface GroundCostProvider extends Provider {
    /**
     * Creates the ground cost with the given options. Its {@link GroundCost#describe() description} should be the spec
     * of those options.
     */
    GroundCost create(Options options);
}
