package org.bundlemix.api.kit;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/**
 * Detects calls that persistently allocate more memory than they are allowed. A SIMD kernel always over-allocates until
 * the JIT compiler has optimised it, so only an excess in several consecutive time windows counts.
 */
final class AllocationWatch {
    private static final long WINDOW_NANOS = 500_000_000;
    private static final int MIN_CALLS_PER_WINDOW = 20;
    private static final int CONSECUTIVE_WINDOWS = 6;

    private final LongSupplier bytesOfThisThread;
    private final LongSupplier nanos;
    private long start;
    private long excess;
    private int calls;
    private int windowsInExcess;

    AllocationWatch(LongSupplier bytesOfThisThread, LongSupplier nanos) {
        this.bytesOfThisThread = bytesOfThisThread;
        this.nanos = nanos;
    }

    /**
     * Returns a monitor that uses this JVM's per-thread allocation counters. If the JVM has none, the monitor never
     * reports an excess.
     */
    static AllocationWatch ofThisJvm() {
        try {
            if (ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                    && threads.isThreadAllocatedMemorySupported()) {
                return new AllocationWatch(threads::getCurrentThreadAllocatedBytes, System::nanoTime);
            }
        } catch (LinkageError noManagement) {
            // A custom runtime image may omit the management modules.
        }
        return new AllocationWatch(() -> 0, System::nanoTime);
    }

    /**
     * Runs a call and measures its allocation. Returns whether the calls have now exceeded their allowance in enough
     * consecutive time windows.
     */
    boolean isInExcessAfter(Runnable call, long allowedBytes) {
        long before = bytesOfThisThread.getAsLong();
        call.run();
        return count(bytesOfThisThread.getAsLong() - before - allowedBytes);
    }

    private synchronized boolean count(long more) {
        long now = nanos.getAsLong();
        start = calls == 0 ? now : start;
        excess += more;
        if (++calls >= MIN_CALLS_PER_WINDOW && now - start >= WINDOW_NANOS) {
            windowsInExcess = excess > 0 ? windowsInExcess + 1 : 0;
            excess = 0;
            calls = 0;
        }
        return windowsInExcess >= CONSECUTIVE_WINDOWS;
    }
}
