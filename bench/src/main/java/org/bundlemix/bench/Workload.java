package org.bundlemix.bench;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.bundlemix.formats.internal.Json;

/**
 * One piece of work, with its inputs made already.
 *
 * @param ours does the work, and returns its answer
 * @param operations how many times one call does what is timed
 * @param flops the arithmetic of one operation by the textbook count, or 0 where none is meaningful
 */
record Workload(Supplier<double[]> ours, int operations, double flops, Optional<Peer> peer) {
    /**
     * The same work in another library.
     *
     * @param task the function in the peer's script
     * @param tolerance on the mean relative difference between the answers
     */
    record Peer(String task, Map<String, Object> inputs, double tolerance) {}

    static Workload of(Supplier<double[]> ours) {
        return new Workload(ours, 1, 0, Optional.empty());
    }

    Workload costing(int operations, double flops) {
        return new Workload(ours, operations, flops, peer);
    }

    Workload against(String task, double tolerance, Object... inputs) {
        return new Workload(ours, operations, flops, Optional.of(new Peer(task, Json.object(inputs), tolerance)));
    }
}
