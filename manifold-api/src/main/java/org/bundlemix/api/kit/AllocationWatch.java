package org.bundlemix.api.kit;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/**
 * Tells when some calls go on allocating more than they should. A twin does so at first, until the JIT compiler has dealt with it, so only
 * several stretches of time in a row count.
 */
final class AllocationWatch {
    private static final long STRETCH_NANOS = 500_000_000;
    private static final int LEAST_CALLS_A_STRETCH = 20;
    private static final int STRETCHES = 6;

    private final LongSupplier bytesOfThisThread;
    private final LongSupplier nanos;
    private long start;
    private long excess;
    private int calls;
    private int stretchesInExcess;

    AllocationWatch(LongSupplier bytesOfThisThread, LongSupplier nanos) {
        this.bytesOfThisThread = bytesOfThisThread;
        this.nanos = nanos;
    }

    /** On a JVM that does not count what a thread allocates, it never tells. */
    static AllocationWatch ofThisJvm() {
        try {
            if (ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                    && threads.isThreadAllocatedMemorySupported()) {
                return new AllocationWatch(threads::getCurrentThreadAllocatedBytes, System::nanoTime);
            }
        } catch (LinkageError noManagement) {
            // A runtime image may leave those modules out.
        }
        return new AllocationWatch(() -> 0, System::nanoTime);
    }

    /** Makes a call, and returns whether the calls have now been in excess for too long. */
    boolean isInExcessAfter(Runnable call, long allowedBytes) {
        long before = bytesOfThisThread.getAsLong();
        call.run();
        return count(bytesOfThisThread.getAsLong() - before - allowedBytes);
    }

    private synchronized boolean count(long more) {
        long now = nanos.getAsLong();
        start = calls == 0 ? now : start;
        excess += more;
        if (++calls >= LEAST_CALLS_A_STRETCH && now - start >= STRETCH_NANOS) {
            stretchesInExcess = excess > 0 ? stretchesInExcess + 1 : 0;
            excess = 0;
            calls = 0;
        }
        return stretchesInExcess >= STRETCHES;
    }
}
