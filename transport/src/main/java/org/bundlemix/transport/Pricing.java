package org.bundlemix.transport;

/** Chooses the arcs that enter a {@link SpanningTree}, until none can improve it. */
final class Pricing {
    /** A reduced cost within this share of the potentials is rounding. */
    private static final double ROUNDING = 3e-14;

    private final SpanningTree tree;
    private final double[][] cost;

    private Pricing(SpanningTree tree, double[][] cost) {
        this.tree = tree;
        this.cost = cost;
    }

    /** Takes positive weights. The tree that it returns has passed a check of every arc under fresh potentials. */
    static SpanningTree optimise(double[] a, double[] b, double[][] cost) {
        SpanningTree tree = new SpanningTree(a, b, cost);
        Pricing pricing = new Pricing(tree, cost);
        long cap = 1000L * (a.length + b.length);
        for (long pass = 0; pass < cap; pass++) {
            tree.refresh(cost);
            if (!pricing.improve()) {
                return tree;
            }
        }
        throw new ArithmeticException("the network simplex did not finish in " + cap + " passes over the arcs");
    }

    /** Brings in the best arc of each row in turn, and returns whether there was any. */
    private boolean improve() {
        boolean improved = false;
        double[] potential = tree.potential;
        int rows = cost.length;
        for (int i = 0; i < rows; i++) {
            double[] costs = cost[i];
            double least = potential[i] - ROUNDING * tree.scale();
            int best = -1;
            for (int j = 0; j < costs.length; j++) {
                if (costs[j] + potential[rows + j] < least) {
                    least = costs[j] + potential[rows + j];
                    best = j;
                }
            }
            if (best >= 0) {
                tree.pivot(i, rows + best, least - potential[i]);
                improved = true;
            }
        }
        return improved;
    }
}
