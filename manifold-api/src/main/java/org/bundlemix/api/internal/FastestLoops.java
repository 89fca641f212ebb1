package org.bundlemix.api.internal;

import java.lang.invoke.MethodHandles;

/** Looks for the vector twin when it is first wanted, which takes a tenth of a second that small problems need not spend. */
final class FastestLoops {
    static final Loops INSTANCE =
            VectorApi.twin(MethodHandles.lookup(), "VectorLoops", Loops.class).orElse(PlainLoops.INSTANCE);

    private FastestLoops() {}
}
