package org.bundlemix.shape;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.Planar;

/**
 * Lines that help the eye to see landmarks as a shape. Planar landmarks are joined in their order if that polygon does not cross itself, and any others by
 * their minimum spanning tree.
 *
 * @param edges of the tree, as pairs of places; none for a polygon
 */
record Wireframe(List<int[]> edges) {
    static Wireframe of(List<double[]> places) {
        return new Wireframe(places.get(0).length == 2 && !crossesItself(places) ? List.of() : spanningTree(places));
    }

    /** Returns the lines through the same landmarks at some places in the plane. */
    List<Polyline> through(List<double[]> places) {
        return edges.isEmpty()
                ? List.of(Polyline.closed(Vectors.join(places)))
                : edges.stream()
                        .map(edge -> Polyline.open(Vectors.join(Indices.select(places, edge))))
                        .toList();
    }

    String explanation() {
        return edges.isEmpty() ? "Thin lines join the landmarks in their order." : "Thin lines join near landmarks.";
    }

    private static boolean crossesItself(List<double[]> places) {
        int n = places.size();
        for (int a = 0; a < n; a++) {
            for (int b = a + 2; b < n; b++) {
                if (separates(places.get(a), places.get(a + 1), places.get(b), places.get((b + 1) % n))
                        && separates(places.get(b), places.get((b + 1) % n), places.get(a), places.get(a + 1))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns whether the line through two points has two others strictly on its two sides. */
    private static boolean separates(double[] from, double[] to, double[] first, double[] second) {
        double[] along = Vectors.sum(to, -1, from);
        return Planar.cross(along, Vectors.sum(first, -1, from)) * Planar.cross(along, Vectors.sum(second, -1, from))
                < 0;
    }

    /** Prim's algorithm. */
    private static List<int[]> spanningTree(List<double[]> places) {
        int n = places.size();
        double[] gaps = Vectors.filled(n, Double.POSITIVE_INFINITY);
        int[] nearest = new int[n];
        BitSet joined = new BitSet();
        List<int[]> edges = new ArrayList<>();
        int last = 0;
        while (edges.size() < n - 1) {
            joined.set(last);
            int next = joined.nextClearBit(0);
            for (int i = next; i < n; i = joined.nextClearBit(i + 1)) {
                double gap = Vectors.squaredDistance(places.get(i), places.get(last));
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
