package org.bundlemix.bench;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.bundlemix.formats.internal.Json;

/**
 * One computation to be timed, with its inputs already generated.
 *
 * @param ours runs the computation in bundlemix, and returns its result
 * @param operations the number of times that one call of {@code ours} performs the timed operation
 * @param flops the textbook count of floating-point operations in one timed operation, or 0 if there is no meaningful
 *     count
 */
record Workload(Supplier<double[]> ours, int operations, double flops, Optional<Peer> peer) {
    /**
     * The same computation in another library.
     *
     * @param task the name of the function in the peer's script
     * @param tolerance the largest accepted mean relative difference between the two results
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
