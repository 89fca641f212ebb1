package org.bundlemix.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.inference.internal.linear.Grouping;

/**
 * A tree of items by average linkage (Sokal and Michener 1958), in which the items of each group are joined before any two
 * groups are. Costs O(n³).
 *
 * @param order the items from the first leaf to the last
 * @param joins from the first made to the last
 */
public record Dendrogram(List<Integer> order, List<Join> joins) {
    /**
     * Two branches that are joined. Branch i is item i, and branch n + j is join j.
     *
     * @param first the branch whose leaves come first
     * @param second the other
     * @param height the mean distance between their items, or the height of either branch if that is more
     */
    public record Join(int first, int second, double height) {}

    private record Branch(int id, List<Integer> leaves, double height) {}

    /** Copies the lists. */
    public Dendrogram {
        order = List.copyOf(order);
        joins = List.copyOf(joins);
    }

    /** Returns the tree, given each item's group. If all are in one, it is plain average linkage. */
    public static Dendrogram of(DistanceMatrix distances, List<String> groups) {
        Checks.count(
                "groups, one for each item", groups.size(), Checks.atLeast("the number of items", distances.size(), 1));
        List<Join> joins = new ArrayList<>();
        List<Branch> roots = new ArrayList<>();
        for (int[] members : Grouping.by(groups).members()) {
            roots.add(joined(
                    Arrays.stream(members)
                            .mapToObj(item -> new Branch(item, List.of(item), 0))
                            .toList(),
                    distances,
                    joins));
        }
        return new Dendrogram(joined(roots, distances, joins).leaves, joins);
    }

    private static Branch joined(List<Branch> start, DistanceMatrix distances, List<Join> joins) {
        Branch[] branches = start.toArray(Branch[]::new);
        int n = branches.length;
        double[][] between = DistanceMatrix.ofRows(
                        n,
                        i -> j -> start.get(i).leaves.stream()
                                .flatMapToDouble(
                                        a -> start.get(j).leaves.stream().mapToDouble(b -> distances.get(a, b)))
                                .average()
                                .orElseThrow())
                .toArray();
        BitSet gone = new BitSet();
        for (int left = n; left > 1; left--) {
            int a = -1;
            int b = -1;
            for (int i = gone.nextClearBit(0); i < n; i = gone.nextClearBit(i + 1)) {
                for (int j = gone.nextClearBit(i + 1); j < n; j = gone.nextClearBit(j + 1)) {
                    if (a < 0 || between[i][j] < between[a][b]) {
                        a = i;
                        b = j;
                    }
                }
            }
            double height = Math.max(between[a][b], Math.max(branches[a].height, branches[b].height));
            double share = branches[a].leaves.size() / (double) (branches[a].leaves.size() + branches[b].leaves.size());
            for (int i = 0; i < n; i++) {
                between[a][i] = share * between[a][i] + (1 - share) * between[b][i];
                between[i][a] = between[a][i];
            }
            joins.add(new Join(branches[a].id, branches[b].id, height));
            branches[a] = new Branch(
                    distances.size() + joins.size() - 1,
                    Stream.concat(branches[a].leaves.stream(), branches[b].leaves.stream())
                            .toList(),
                    height);
            gone.set(b);
        }
        return branches[0];
    }
}
