package org.bundlemix.api.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.invoke.MethodHandles;
import java.util.function.IntSupplier;
import org.bundlemix.api.internal.Loops;
import org.junit.jupiter.api.Test;

class VectorTwinTest {
    static final class Stand implements IntSupplier {
        @Override
        public int getAsInt() {
            return 1;
        }
    }

    @Test
    void takesOverOnceTheWorkIsDone() {
        VectorTwin<IntSupplier> twin =
                VectorTwin.named(MethodHandles.lookup(), "VectorTwinTest$Stand", IntSupplier.class, 10);
        assertThat(twin.forWork(6)).isEmpty();
        assertThat(twin.forWork(6)).isEmpty();
        assertThat(twin.forWork(6).isPresent()).isEqualTo(VectorApi.isUsable());
    }

    /** The tests of a twin are skipped where it is absent, so this guards against its being lost from the build. */
    @Test
    void theMatrixLoopsHaveTheirsWhereverItCanRun() {
        assertThat(Loops.TWIN.now().isPresent()).isEqualTo(VectorApi.isUsable());
    }

    @Test
    void aMissingClassLeavesTheScalarLoops() {
        assertThat(VectorTwin.named(MethodHandles.lookup(), "Missing", IntSupplier.class, 0)
                        .forWork(1))
                .isEmpty();
    }
}
