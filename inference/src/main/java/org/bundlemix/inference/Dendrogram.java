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
 * A hierarchical clustering of items by average linkage (UPGMA; Sokal and Michener 1958). The caller assigns the items
 * to groups, and all items within each group are merged before any two groups are merged. Building the tree costs O(n³)
 * for n items.
 *
 * @param order the indices of the items, from the first leaf of the tree to the last
 * @param joins the merges, in the order in which they were made
 */
public record Dendrogram(List<Integer> order, List<Join> joins) {
    /**
     * The merge of two branches of the tree. With n items, branch i is the leaf of item i, and branch n + j is the
     * result of merge j.
     *
     * @param first the number of the branch whose leaves come first in the leaf order
     * @param second the number of the other branch
     * @param height the height of this merge: the mean distance from an item of one branch to an item of the other,
     *     raised if necessary to the height of the taller branch
     */
    public record Join(int first, int second, double height) {}

    private record Branch(int id, List<Integer> leaves, double height) {}

    /** Creates the dendrogram with unmodifiable copies of the lists. */
    public Dendrogram {
        order = List.copyOf(order);
        joins = List.copyOf(joins);
    }

    /**
     * Returns the dendrogram of the items of a distance matrix.
     *
     * @param distances the distances between the items
     * @param groups the group of each item; if all items are in one group, the result is ordinary average linkage
     */
    public static Dendrogram of(DistanceMatrix distances, List<String> groups) {
        Checks.count(
                "group labels, one for each item",
                groups.size(),
                Checks.atLeast("the number of items", distances.size(), 1));
        List<Join> joins = new ArrayList<>();
        List<Branch> roots = new ArrayList<>();
        for (int[] members : Grouping.by(groups).members()) {
            roots.add(agglomerate(
                    Arrays.stream(members)
                            .mapToObj(item -> new Branch(item, List.of(item), 0))
                            .toList(),
                    distances,
                    joins));
        }
        return new Dendrogram(agglomerate(roots, distances, joins).leaves, joins);
    }

    private static Branch agglomerate(List<Branch> initial, DistanceMatrix distances, List<Join> joins) {
        Branch[] branches = initial.toArray(Branch[]::new);
        int n = branches.length;
        double[][] linkage = DistanceMatrix.ofRows(
                        n,
                        i -> j -> initial.get(i).leaves.stream()
                                .flatMapToDouble(
                                        a -> initial.get(j).leaves.stream().mapToDouble(b -> distances.get(a, b)))
                                .average()
                                .orElseThrow())
                .toArray();
        BitSet merged = new BitSet();
        for (int remaining = n; remaining > 1; remaining--) {
            int a = -1;
            int b = -1;
            for (int i = merged.nextClearBit(0); i < n; i = merged.nextClearBit(i + 1)) {
                for (int j = merged.nextClearBit(i + 1); j < n; j = merged.nextClearBit(j + 1)) {
                    if (a < 0 || linkage[i][j] < linkage[a][b]) {
                        a = i;
                        b = j;
                    }
                }
            }
            double height = Math.max(linkage[a][b], Math.max(branches[a].height, branches[b].height));
            double weightOfA =
                    branches[a].leaves.size() / (double) (branches[a].leaves.size() + branches[b].leaves.size());
            for (int i = 0; i < n; i++) {
                linkage[a][i] = weightOfA * linkage[a][i] + (1 - weightOfA) * linkage[b][i];
                linkage[i][a] = linkage[a][i];
            }
            joins.add(new Join(branches[a].id, branches[b].id, height));
            branches[a] = new Branch(
                    distances.size() + joins.size() - 1,
                    Stream.concat(branches[a].leaves.stream(), branches[b].leaves.stream())
                            .toList(),
                    height);
            merged.set(b);
        }
        return branches[0];
    }
}
