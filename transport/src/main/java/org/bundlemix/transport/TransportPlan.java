package org.bundlemix.transport;

import java.util.Comparator;
import java.util.List;
import org.bundlemix.api.kit.Texts;

/**
 * An optimal transport plan from row weights a to column weights b, with the dual solution (u, v) that proves it
 * optimal: u[i] + v[j] ≤ cost[i][j] for all i and j, and Σ a[i] u[i] + Σ b[j] v[j] equals the plan's cost.
 */
public final class TransportPlan {
    /**
     * One non-zero entry of a transport plan: the mass that moves from a row to a column.
     *
     * @param from the index of the row (source)
     * @param to the index of the column (target)
     * @param mass the amount that is moved, which is positive
     */
    public record Move(int from, int to, double mass) {}

    private final List<Move> moves;
    private final double cost;
    private final double[] rowDuals;
    private final double[] columnDuals;

    TransportPlan(List<Move> moves, double cost, double[] rowDuals, double[] columnDuals) {
        this.moves = moves;
        this.cost = cost;
        this.rowDuals = rowDuals;
        this.columnDuals = columnDuals;
    }

    /** Returns the plan's total cost, which is the minimum over all plans with the same row and column weights. */
    public double cost() {
        return cost;
    }

    /**
     * Returns the plan's non-zero entries, sorted by row and then by column. Their number is less than the number of
     * rows plus the number of columns.
     */
    public List<Move> moves() {
        return moves.stream()
                .sorted(Comparator.comparingInt(Move::from).thenComparingInt(Move::to))
                .toList();
    }

    /** Returns the plan as a dense matrix, whose entry [i][j] is the mass moved from row i to column j. */
    public double[][] toArray() {
        double[][] plan = new double[rowDuals.length][columnDuals.length];
        moves.forEach(move -> plan[move.from][move.to] = move.mass);
        return plan;
    }

    /** Returns the optimal dual variables (Kantorovich potentials) of the rows, one for each row weight. */
    public double[] rowDuals() {
        return rowDuals.clone();
    }

    /** Returns the optimal dual variables (Kantorovich potentials) of the columns, one for each column weight. */
    public double[] columnDuals() {
        return columnDuals.clone();
    }

    @Override
    public String toString() {
        return "TransportPlan[" + Texts.counted(moves.size(), "move") + ", cost " + Texts.brief(cost) + "]";
    }
}
