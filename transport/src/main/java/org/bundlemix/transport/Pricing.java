package org.bundlemix.transport;

/**
 * The pricing step of the network simplex: chooses arcs to enter the {@link SpanningTree} until no arc can lower the
 * cost.
 */
final class Pricing {
    /** A reduced cost smaller than this fraction of the potentials' magnitude is only rounding error. */
    private static final double ROUNDING = 3e-14;

    private final SpanningTree tree;
    private final double[][] cost;

    private Pricing(SpanningTree tree, double[][] cost) {
        this.tree = tree;
        this.cost = cost;
    }

    /**
     * Returns an optimal spanning tree for the weights {@code a} and {@code b}, which must be positive. Optimality is
     * confirmed by checking every arc against freshly computed potentials.
     */
    static SpanningTree optimise(double[] a, double[] b, double[][] cost) {
        SpanningTree tree = new SpanningTree(a, b, cost);
        Pricing pricing = new Pricing(tree, cost);
        long maxPasses = 1000L * (a.length + b.length);
        for (long pass = 0; pass < maxPasses; pass++) {
            tree.refresh(cost);
            if (!pricing.improve()) {
                return tree;
            }
        }
        throw new ArithmeticException("the optimal transport solver (network simplex) did not finish in " + maxPasses
                + " passes over the cost matrix");
    }

    /**
     * For each row in turn, pivots on the arc with the most negative reduced cost, if there is one. Returns whether any
     * pivot was made.
     */
    private boolean improve() {
        boolean improved = false;
        double[] potential = tree.potential;
        int rows = cost.length;
        for (int i = 0; i < rows; i++) {
            double[] costs = cost[i];
            double lowest = potential[i] - ROUNDING * tree.scale();
            int best = -1;
            for (int j = 0; j < costs.length; j++) {
                if (costs[j] + potential[rows + j] < lowest) {
                    lowest = costs[j] + potential[rows + j];
                    best = j;
                }
            }
            if (best >= 0) {
                tree.pivot(i, rows + best, lowest - potential[i]);
                improved = true;
            }
        }
        return improved;
    }
}
