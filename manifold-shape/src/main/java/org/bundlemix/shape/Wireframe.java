package org.bundlemix.shape;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.Planar;

/**
 * The lines that are drawn between landmarks to make the shape recognisable. Planar landmarks are joined in order, as a
 * polygon, if that polygon does not intersect itself. Otherwise, and always in 3D, landmarks are joined by their
 * minimum spanning tree.
 *
 * @param edges the edges of the spanning tree, as pairs of landmark indices; empty for a polygon
 */
record Wireframe(List<int[]> edges) {
    static Wireframe of(List<double[]> positions) {
        return new Wireframe(
                positions.get(0).length == 2 && !crossesItself(positions) ? List.of() : spanningTree(positions));
    }

    /** Returns the lines of this wireframe, with its landmarks at the given positions in the plane. */
    List<Polyline> through(List<double[]> positions) {
        return edges.isEmpty()
                ? List.of(Polyline.closed(Vectors.join(positions)))
                : edges.stream()
                        .map(edge -> Polyline.open(Vectors.join(Indices.select(positions, edge))))
                        .toList();
    }

    String explanation() {
        return edges.isEmpty()
                ? "Thin lines join the landmarks in the order in which they are listed."
                : "Thin lines join nearby landmarks.";
    }

    private static boolean crossesItself(List<double[]> positions) {
        int n = positions.size();
        for (int a = 0; a < n; a++) {
            for (int b = a + 2; b < n; b++) {
                if (separates(positions.get(a), positions.get(a + 1), positions.get(b), positions.get((b + 1) % n))
                        && separates(
                                positions.get(b), positions.get((b + 1) % n), positions.get(a), positions.get(a + 1))) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Returns whether {@code first} and {@code second} lie strictly on opposite sides of the line through {@code from}
     * and {@code to}.
     */
    private static boolean separates(double[] from, double[] to, double[] first, double[] second) {
        double[] along = Vectors.sum(to, -1, from);
        return Planar.cross(along, Vectors.sum(first, -1, from)) * Planar.cross(along, Vectors.sum(second, -1, from))
                < 0;
    }

    /** Returns the edges of the minimum spanning tree, by Prim's algorithm. */
    private static List<int[]> spanningTree(List<double[]> positions) {
        int n = positions.size();
        double[] gaps = Vectors.filled(n, Double.POSITIVE_INFINITY);
        int[] nearest = new int[n];
        BitSet joined = new BitSet();
        List<int[]> edges = new ArrayList<>();
        int last = 0;
        while (edges.size() < n - 1) {
            joined.set(last);
            int next = joined.nextClearBit(0);
            for (int i = next; i < n; i = joined.nextClearBit(i + 1)) {
                double gap = Vectors.squaredDistance(positions.get(i), positions.get(last));
                if (gap < gaps[i]) {
                    gaps[i] = gap;
                    nearest[i] = last;
                }
                next = gaps[i] < gaps[next] ? i : next;
            }
            edges.add(new int[] {nearest[next], next});
            last = next;
        }
        return edges;
    }
}
