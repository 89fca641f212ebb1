package org.bundlemix.transport;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** Solves the discrete optimal transport problem exactly by the network simplex method, for real-valued weights. */
public final class NetworkSimplex {
    /**
     * The maximum relative difference between the row and column totals, loose enough to accept single-precision
     * weights.
     */
    private static final double IMBALANCE = 1e-6;

    /** The maximum absolute cost, since sums of larger costs could overflow. */
    static final double LARGEST_COST = 1e300;

    private NetworkSimplex() {}

    /**
     * Returns the transport plan of minimum total cost that has row sums {@code a} and column sums {@code b}. Weights
     * may be zero and costs may be negative. A huge cost, up to 1e300, can mark a forbidden move without reducing the
     * accuracy of the result. The column weights are rescaled to have exactly the same total as the row weights.
     *
     * @throws BadInputException if a weight is negative, if a cost is not finite, or if the sums of {@code a} and
     *     {@code b} differ by more than one part in a million. The message names any invalid entry
     */
    public static TransportPlan solve(double[] a, double[] b, double[][] cost) {
        double totalA = Checks.total("row weight", a);
        double totalB = Checks.total("column weight", b);
        if (Math.abs(totalA - totalB) > IMBALANCE * totalA) {
            throw new BadInputException("a transport problem needs equal totals, but the row weights sum to " + totalA
                    + " and the column weights to " + totalB);
        }
        Checks.count("rows in the cost matrix (one for each row weight)", cost.length, a.length);
        for (int i = 0; i < a.length; i++) {
            requireCosts(cost[i], i, b.length);
        }
        return solveChecked(a, totalA == totalB ? b : Vectors.scaled(b, totalA / totalB), cost);
    }

    private static void requireCosts(double[] row, int i, int columns) {
        if (row.length != columns) {
            Checks.count("entries in row " + i + " of the cost matrix", row.length, columns);
        }
        for (int j = 0; j < row.length; j++) {
            if (!(Math.abs(row[j]) <= LARGEST_COST)) {
                throw new BadInputException("cost (" + i + ", " + j + ") is " + row[j]
                        + "; a transport cost must be a number whose absolute value is at most 1e300");
            }
        }
    }

    /**
     * Like {@link #solve}, but without validation: the costs must be finite, and the two totals must agree up to
     * rounding.
     */
    static TransportPlan solveChecked(double[] a, double[] b, double[][] cost) {
        if (hasZero(a) || hasZero(b)) {
            return withoutEmptyItems(a, b, cost);
        }
        SpanningTree tree = Pricing.optimise(a, b, cost);
        TransportPlan plan = tree.plan(a, b, cost);
        double used = tree.largestCostUsed(cost);
        double cycleFactor = 2.0 * (a.length + b.length);
        return tree.scale() > 50 * cycleFactor * used ? capped(a, b, cost, plan, cycleFactor, used) : plan;
    }

    /**
     * Solves the problem again with its huge costs capped. An unused arc of huge cost in the spanning tree destroys the
     * accuracy of the potentials. But {@code plan} uses only small costs, so no optimal plan uses an arc that costs
     * more than a whole cycle of those. Lowering larger costs to that bound changes neither the optimum nor the
     * feasibility of its dual solution.
     */
    private static TransportPlan capped(
            double[] a, double[] b, double[][] cost, TransportPlan plan, double cycleFactor, double used) {
        double[] bounds = {0, 0};
        Stream.of(cost).flatMapToDouble(Arrays::stream).forEach(c -> {
            bounds[0] = Math.min(bounds[0], c);
            bounds[1] = Math.max(bounds[1], c);
        });
        double cap = cycleFactor * Math.max(used, -bounds[0]);
        if (cap == 0) {
            return new TransportPlan(plan.moves(), 0, new double[a.length], new double[b.length]);
        }
        if (2 * cap >= bounds[1]) {
            return plan;
        }
        double[][] lowered = Matrices.copy(cost);
        Stream.of(lowered).forEach(row -> Arrays.setAll(row, j -> Math.min(row[j], cap)));
        TransportPlan better = solveChecked(a, b, lowered);
        return better.moves().stream().allMatch(move -> cost[move.from()][move.to()] < cap) ? better : plan;
    }

    private static boolean hasZero(double[] weights) {
        for (double weight : weights) {
            if (weight == 0) {
                return true;
            }
        }
        return false;
    }

    /**
     * Solves the problem on the rows and columns that have positive weight, and gives the others the largest feasible
     * dual values.
     */
    private static TransportPlan withoutEmptyItems(double[] a, double[] b, double[][] cost) {
        int[] rows = IntStream.range(0, a.length).filter(i -> a[i] > 0).toArray();
        int[] columns = IntStream.range(0, b.length).filter(j -> b[j] > 0).toArray();
        TransportPlan inner = solveChecked(
                Indices.select(a, rows),
                Indices.select(b, columns),
                Arrays.stream(rows)
                        .mapToObj(i -> Indices.select(cost[i], columns))
                        .toArray(double[][]::new));
        double[] innerU = inner.rowDuals();
        double[] v = new double[b.length];
        Arrays.setAll(
                v,
                j -> IntStream.range(0, rows.length)
                        .mapToDouble(r -> cost[rows[r]][j] - innerU[r])
                        .min()
                        .orElseThrow());
        double[] u = new double[a.length];
        Arrays.setAll(u, i -> Arrays.stream(Vectors.sum(cost[i], -1, v)).min().orElseThrow());
        List<TransportPlan.Move> moves = inner.moves().stream()
                .map(move -> new TransportPlan.Move(rows[move.from()], columns[move.to()], move.mass()))
                .toList();
        return new TransportPlan(moves, inner.cost(), u, v);
    }
}
