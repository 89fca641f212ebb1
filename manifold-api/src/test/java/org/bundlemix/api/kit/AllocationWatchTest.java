package org.bundlemix.api.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.function.DoubleToLongFunction;
import org.junit.jupiter.api.Test;

class AllocationWatchTest {
    private long bytes;
    private long nanos;

    /** Returns the seconds after which calls of 10 ms, which may allocate 100 bytes, are told to be in excess; or 60. */
    private double secondsUntilTold(DoubleToLongFunction bytesAt) {
        AllocationWatch watch = new AllocationWatch(() -> bytes, () -> nanos);
        Runnable call = () -> {
            bytes += bytesAt.applyAsLong(nanos / 1e9);
            nanos += 10_000_000;
        };
        boolean told = false;
        while (nanos < 60_000_000_000L && !told) {
            told = watch.isInExcessAfter(call, 100);
        }
        return nanos / 1e9;
    }

    @Test
    void callsThatGoOnAllocatingAreToldAfterThreeSeconds() {
        assertThat(secondsUntilTold(second -> 101)).isBetween(3.0, 3.1);
    }

    @Test
    void callsThatAllocateOnlyWhileTheyAreCompiledAreNot() {
        assertThat(secondsUntilTold(second -> second % 10 < 2 ? 10_000 : 100)).isEqualTo(60);
    }

    @Test
    void aTwinThatAllocatesIsGivenUp() {
        VectorTwin<Runnable> twin =
                VectorTwin.named(MethodHandles.lookup(), "AllocationWatchTest$Wasteful", Runnable.class, 0);
        assumeTrue(twin.now().isPresent(), "this JVM runs no twin");
        long end = System.nanoTime() + 60_000_000_000L;
        while (twin.forWork(1).isPresent() && System.nanoTime() < end) {
            twin.watch(100, twin.now().orElseThrow());
        }
        assertThat(twin.forWork(1)).isEmpty();
    }

    static final class Wasteful implements Runnable {
        private volatile byte[] last = new byte[0];

        @Override
        public void run() {
            last = Arrays.copyOf(last, 1000);
        }
    }
}
