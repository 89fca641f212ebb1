package org.bundlemix.transport;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.bundlemix.api.Covariance;

/**
 * Caches the squared Bures distances B² from a base covariance, of which many mixtures have multiples, to other base
 * covariances. The cross term of B² between multiples aS and bT scales as √(ab), so
 *
 * <pre>B²(aS, bT) = (√a - √b)(√a tr S - √b tr T) + √(ab) B²(S, T).</pre>
 */
final class BaseCovariance {
    /**
     * The cache of each base covariance. The keys are weak, so that an entry is collected with its covariance; a value
     * must therefore not refer to any covariance.
     */
    private static final Map<Covariance, BaseCovariance> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    /**
     * The squared distance to each other base, by that base's {@link #key}. A task releases its references to the
     * covariances once it has run.
     */
    private final Map<Object, FutureTask<Double>> squaredDistances = new ConcurrentHashMap<>();

    /** Identifies this base in the other bases' maps, without keeping this base's own map reachable. */
    private final Object key = new Object();

    private BaseCovariance() {}

    static BaseCovariance of(Covariance base) {
        return KNOWN.computeIfAbsent(base, unknown -> new BaseCovariance());
    }

    /**
     * Returns the squared Bures distance between {@code multiple}, a multiple of this base, and {@code otherMultiple},
     * a multiple of the base {@code other}.
     */
    double squared(Covariance multiple, BaseCovariance other, Covariance otherMultiple) {
        Covariance s = multiple.base().orElseThrow();
        Covariance t = otherMultiple.base().orElseThrow();
        double between = between(s, other, t);
        double a = Math.sqrt(multiple.scale());
        double b = Math.sqrt(otherMultiple.scale());
        return Math.max(0, (a - b) * (a * s.trace() - b * t.trace()) + a * b * between);
    }

    /**
     * Computes and caches the distance between two bases, unless another thread has already started to. If each thread
     * first calls this for all its pairs, the threads share the work and none waits.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // Any failure surfaces when the distance is read.
    void prepare(Covariance multiple, BaseCovariance other, Covariance otherMultiple) {
        task(multiple.base().orElseThrow(), other, otherMultiple.base().orElseThrow());
    }

    private double between(Covariance s, BaseCovariance other, Covariance t) {
        try {
            return task(s, other, t).get();
        } catch (ExecutionException failed) {
            // The failure may have been a temporary lack of memory, so retry. Any other failure is thrown again,
            // unwrapped.
            squaredDistances.remove(other.key);
            other.squaredDistances.remove(key);
            return s.trace() > t.trace() ? Bures.squared(t, s) : Bures.squared(s, t);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(
                    "interrupted while waiting for another thread to compute a Bures distance", e);
        }
    }

    /**
     * Returns the task that computes the squared distance between two bases, and runs it if it is new. The pair is
     * ordered by trace, so that one result serves both directions whichever is requested first.
     */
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
