package org.bundlemix.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A simplex basis of the transport problem: a spanning tree on the rows and columns, with its flows and node
 * potentials.
 *
 * <p>With m rows, nodes 0 to m - 1 are the rows and the remaining nodes are the columns. An arc's reduced cost is its
 * cost, minus its row's potential, plus its column's potential. The nodes are stored in preorder, so each subtree is a
 * contiguous range of an array. The tree is strongly feasible: in every arc with zero flow, the row is the child of the
 * column. Together with the rule for the leaving arc in {@link #pivot}, this prevents cycling.
 */
final class SpanningTree {
    final double[] potential;

    private final int rows;
    private final int[] parent;
    private final int[] size;
    private final int[] position;
    private final int[] order;
    private final int[] scratch;

    /** The flow on the arc between a node and its parent. */
    private final double[] flow;

    private double scale;

    /**
     * Builds the initial basis from a greedy plan, in which each row in turn fills the unfilled columns that have the
     * lowest cost minus {@link SinkhornDuals approximate price}.
     */
    SpanningTree(double[] a, double[] b, double[][] cost) {
        rows = a.length;
        int nodes = rows + b.length;
        parent = new int[nodes];
        size = new int[nodes];
        position = new int[nodes];
        order = new int[nodes];
        scratch = new int[nodes];
        flow = new double[nodes];
        potential = new double[nodes];
        hangGreedily(a, b, cost);
        // Children were attached before their parents, so the reverse order can allot each subtree its range of the
        // preorder.
        int[] nextFree = new int[nodes];
        for (int k = nodes - 1; k >= 0; k--) {
            int node = scratch[k];
            if (parent[node] >= 0) {
                position[node] = nextFree[parent[node]];
                nextFree[parent[node]] += size[node];
            }
            nextFree[node] = position[node] + 1;
            order[position[node]] = node;
        }
    }

    /**
     * Builds the greedy plan. Each allocation of mass exhausts either its row or its column, which becomes a child of
     * the other. The last unfilled column is the root.
     */
    private void hangGreedily(double[] a, double[] b, double[][] cost) {
        double[] prices = SinkhornDuals.of(a, b, cost);
        int[] open = order;
        int opened = b.length;
        for (int j = 0; j < opened; j++) {
            open[j] = j;
            flow[rows + j] = b[j];
        }
        Arrays.fill(size, 1);
        int hung = 0;
        for (int i = 0; i < rows; i++) {
            flow[i] = a[i];
            while (true) {
                int cheapest = cheapest(cost[i], prices, open, opened);
                int column = rows + open[cheapest];
                boolean fills = opened > 1 && (flow[column] <= flow[i] || i == rows - 1);
                int child = fills ? column : i;
                int other = fills ? i : column;
                parent[child] = other;
                size[other] += size[child];
                flow[other] = Math.max(0, flow[other] - flow[child]);
                scratch[hung++] = child;
                if (!fills) {
                    break;
                }
                open[cheapest] = open[--opened];
            }
        }
        scratch[hung] = rows + open[0];
        parent[scratch[hung]] = -1;
    }

    private static int cheapest(double[] costs, double[] prices, int[] open, int count) {
        int best = 0;
        double lowest = costs[open[0]] - prices[open[0]];
        for (int k = 1; k < count; k++) {
            if (costs[open[k]] - prices[open[k]] < lowest) {
                lowest = costs[open[k]] - prices[open[k]];
                best = k;
            }
        }
        return best;
    }

    /** Recomputes the potentials from the costs, which removes the rounding error that pivots accumulate. */
    void refresh(double[][] cost) {
        potential[order[0]] = 0;
        scale = 0;
        for (int k = 1; k < order.length; k++) {
            int node = order[k];
            double value = potential[parent[node]] + (node < rows ? arcCost(node, cost) : -arcCost(node, cost));
            potential[node] = value;
            scale = Math.abs(value) > scale ? Math.abs(value) : scale;
        }
    }

    /** Returns the magnitude of the potentials, which determines the size of their rounding error. */
    double scale() {
        return scale;
    }

    /**
     * Brings an arc with negative reduced cost into the basis. The leaving arc is the last blocking arc that is met
     * when the new cycle is traversed from its apex.
     */
    void pivot(int row, int columnNode, double reduced) {
        double step = Double.POSITIVE_INFINITY;
        int leaving = -1;
        int apex = row;
        for (; !contains(apex, columnNode); apex = parent[apex]) {
            if (apex < rows && flow[apex] < step) {
                step = flow[apex];
                leaving = apex;
            }
        }
        for (int node = columnNode; node != apex; node = parent[node]) {
            if (node >= rows && flow[node] <= step) {
                step = flow[node];
                leaving = node;
            }
        }
        if (step > 0) {
            push(row, apex, step);
            push(columnNode, apex, -step);
        }
        boolean rowSide = leaving < rows;
        shift(leaving, rowSide ? reduced : -reduced);
        scale = Math.max(scale, -reduced);
        rehang(leaving, rowSide ? row : columnNode, rowSide ? columnNode : row, apex, step);
    }

    private boolean contains(int ancestor, int node) {
        int offset = position[node] - position[ancestor];
        return offset >= 0 && offset < size[ancestor];
    }

    private void push(int from, int apex, double amount) {
        for (int node = from; node != apex; node = parent[node]) {
            flow[node] += node < rows ? -amount : amount;
        }
    }

    /**
     * Adds {@code amount} to the potentials in the subtree of {@code top}. Only differences of potentials matter, so if
     * the rest of the tree is smaller, it is shifted the opposite way instead.
     */
    private void shift(int top, double amount) {
        int from = position[top];
        if (2 * size[top] <= order.length) {
            shift(from, from + size[top], amount);
        } else {
            shift(0, from, -amount);
            shift(from + size[top], order.length, -amount);
        }
    }

    private void shift(int from, int to, double amount) {
        for (int k = from; k < to; k++) {
            potential[order[k]] += amount;
        }
    }

    /**
     * Detaches the subtree of {@code top}, re-roots it at {@code newTop}, and attaches it as a child of {@code anchor}.
     */
    private void rehang(int top, int newTop, int anchor, int apex, double newFlow) {
        int moved = size[top];
        int start = position[top];
        for (int node = parent[top]; node != apex; node = parent[node]) {
            size[node] -= moved;
        }
        for (int node = anchor; node != apex; node = parent[node]) {
            size[node] += moved;
        }
        // Going up the path from newTop to top, each node appends the nodes of its old subtree that are not yet listed.
        int listed = 0;
        int listedAt = position[newTop];
        int above = anchor;
        double carried = newFlow;
        for (int node = newTop; above != top; ) {
            int before = listedAt - position[node];
            System.arraycopy(order, position[node], scratch, listed, before);
            System.arraycopy(order, listedAt + listed, scratch, listed + before, size[node] - listed - before);
            int oldSize = size[node];
            int oldParent = parent[node];
            double oldFlow = flow[node];
            size[node] = moved - listed;
            parent[node] = above;
            flow[node] = carried;
            listed = oldSize;
            listedAt = position[node];
            carried = oldFlow;
            above = node;
            node = oldParent;
        }
        int after = position[anchor] + 1;
        if (after <= start) {
            System.arraycopy(order, after, order, after + moved, start - after);
            System.arraycopy(scratch, 0, order, after, moved);
            renumber(after, start + moved);
        } else {
            System.arraycopy(order, start + moved, order, start, after - start - moved);
            System.arraycopy(scratch, 0, order, after - moved, moved);
            renumber(start, after);
        }
    }

    private void renumber(int from, int to) {
        for (int k = from; k < to; k++) {
            position[order[k]] = k;
        }
    }

    /**
     * Returns the plan that this basis defines. The flows are recomputed from the weights, and a flow no larger than
     * the weights' rounding error is set to zero, since on a forbidden arc it would otherwise dominate the total cost.
     */
    TransportPlan plan(double[] a, double[] b, double[][] cost) {
        double[] v = new double[b.length];
        for (int j = 0; j < v.length; j++) {
            v[j] = -potential[rows + j];
        }
        System.arraycopy(a, 0, flow, 0, rows);
        System.arraycopy(b, 0, flow, rows, b.length);
        double[] mass = flow.clone();
        List<TransportPlan.Move> moves = new ArrayList<>(order.length);
        double total = 0;
        for (int k = order.length - 1; k > 0; k--) {
            int node = order[k];
            int up = parent[node];
            flow[up] -= flow[node];
            mass[up] += mass[node];
            if (flow[node] > 4 * Math.ulp(1.0) * mass[node]) {
                moves.add(new TransportPlan.Move(Math.min(node, up), Math.max(node, up) - rows, flow[node]));
                total += flow[node] * arcCost(node, cost);
            } else {
                flow[node] = 0;
            }
        }
        return new TransportPlan(moves, total, Arrays.copyOf(potential, rows), v);
    }

    double largestCostUsed(double[][] cost) {
        double largest = 0;
        for (int k = 1; k < order.length; k++) {
            if (flow[order[k]] > 0 && Math.abs(arcCost(order[k], cost)) > largest) {
                largest = Math.abs(arcCost(order[k], cost));
            }
        }
        return largest;
    }

    private double arcCost(int node, double[][] cost) {
        return node < rows ? cost[node][parent[node] - rows] : cost[parent[node]][node - rows];
    }
}
