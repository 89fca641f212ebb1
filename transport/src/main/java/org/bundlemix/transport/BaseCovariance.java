package org.bundlemix.transport;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.bundlemix.api.Covariance;

/**
 * A covariance that many mixtures have multiples of, with the Bures distances from it that are known. Since the trace of
 * the square root scales as √(ab),
 *
 * <pre>B²(aS, bT) = (√a - √b)(√a tr S - √b tr T) + √(ab) B²(S, T).</pre>
 */
final class BaseCovariance {
    /** An entry goes when its covariance does, so no value may refer to a covariance. */
    private static final Map<Covariance, BaseCovariance> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    /** A task lets go of its covariances once it has run. */
    private final Map<Object, FutureTask<Double>> squaredDistances = new ConcurrentHashMap<>();

    /** Stands for this in the others' maps, without keeping its own map alive. */
    private final Object key = new Object();

    private BaseCovariance() {}

    static BaseCovariance of(Covariance base) {
        return KNOWN.computeIfAbsent(base, unknown -> new BaseCovariance());
    }

    /** Returns B² between a multiple of this and a multiple of another. */
    double squared(Covariance multiple, BaseCovariance other, Covariance otherMultiple) {
        Covariance s = multiple.base().orElseThrow();
        Covariance t = otherMultiple.base().orElseThrow();
        double between = between(s, other, t);
        double a = Math.sqrt(multiple.scale());
        double b = Math.sqrt(otherMultiple.scale());
        return Math.max(0, (a - b) * (a * s.trace() - b * t.trace()) + a * b * between);
    }

    /** Computes the distance between two bases, unless some thread has begun to. Threads that do so for all their pairs first share the work, and none waits. */
    @SuppressWarnings("FutureReturnValueIgnored") // Whoever asks for the distance gets any failure.
    void prepare(Covariance multiple, BaseCovariance other, Covariance otherMultiple) {
        task(multiple.base().orElseThrow(), other, otherMultiple.base().orElseThrow());
    }

    private double between(Covariance s, BaseCovariance other, Covariance t) {
        try {
            return task(s, other, t).get();
        } catch (ExecutionException failed) {
            // The failure may have been a passing lack of memory. Otherwise this throws it as it was.
            squaredDistances.remove(other.key);
            other.squaredDistances.remove(key);
            return s.trace() > t.trace() ? Bures.squared(t, s) : Bures.squared(s, t);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }

    /** The pair is taken in the order of its traces, so that one result serves both directions, whichever is asked first. */
    private FutureTask<Double> task(Covariance s, BaseCovariance other, Covariance t) {
        if (s.trace() > t.trace()) {
            return other.task(t, this, s);
        }
        FutureTask<Double> task = squaredDistances.get(other.key);
        if (task == null) {
            task = squaredDistances.computeIfAbsent(
                    other.key, unknown -> new FutureTask<>(() -> s.equals(t) ? 0 : Bures.squared(s, t)));
            task.run();
        }
        return task;
    }
}
