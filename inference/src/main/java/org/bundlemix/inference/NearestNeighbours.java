package org.bundlemix.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.internal.classes.ClassificationTask;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.permutation.Permutations;

/**
 * Gives each item of a matrix the commonest class among its nearest neighbours (Cover and Hart 1967), with the item itself
 * left out. A tie goes to the class of the nearer neighbour. Finding the neighbours costs O(n² log n), and a permutation
 * O(n k). Each {@code with} method returns a changed copy.
 */
public final class NearestNeighbours {

    private final Sheet sheet;
    private final String column;
    private final Optional<String> holdOut;
    private final int neighbours;
    private final int permutations;

    private NearestNeighbours(Sheet sheet, String column, Optional<String> holdOut, int neighbours, int permutations) {
        this.sheet = sheet;
        this.column = sheet.name(column);
        this.holdOut = holdOut.map(sheet::name);
        this.neighbours = Checks.atLeast("the number of neighbours", neighbours, 1);
        this.permutations = Permutations.require(permutations);
    }

    /** Returns the classifier of a sheet's column by one neighbour, with 999 permutations. A row whose class is empty is predicted. */
    public static NearestNeighbours of(Sheet sheet, String column) {
        return new NearestNeighbours(sheet, column, Optional.empty(), 1, 999);
    }

    /**
     * Leaves out, with each item, all that share its level of a column such as subject or plate. Classes are then permuted
     * by whole levels if each level has one class, and else within the levels.
     */
    public NearestNeighbours withHoldOut(String column) {
        return new NearestNeighbours(sheet, this.column, Optional.of(column), neighbours, permutations);
    }

    /** Sets how many neighbours vote. */
    public NearestNeighbours withNeighbours(int neighbours) {
        return new NearestNeighbours(sheet, column, holdOut, neighbours, permutations);
    }

    /** Sets the number of permutations. */
    public NearestNeighbours withPermutations(int permutations) {
        return new NearestNeighbours(sheet, column, holdOut, neighbours, permutations);
    }

    /**
     * Classifies the items of a matrix, which are matched with the sheet's rows by name.
     *
     * @throws BadInputException if there are fewer than two classes, or too few neighbours are left for an item
     */
    public Classification run(DistanceMatrix distances, long seed) {
        ClassificationTask task = ClassificationTask.of(sheet, column, holdOut, distances.names());
        List<int[]> nearest =
                Parallel.map(distances.size(), row -> nearest(distances, row, task.known(), task.folds()));
        BiFunction<List<int[]>, int[], int[]> votes = (some, labels) -> some.stream()
                .mapToInt(own -> vote(own, labels, task.classes().size()))
                .toArray();
        List<int[]> ofKnown = Indices.select(nearest, task.known());
        return task.judge(
                labels -> votes.apply(ofKnown, labels),
                votes.apply(nearest, task.labels().codes()),
                List.of(),
                permutations,
                seed);
    }

    /** Returns indices among the known rows, the nearest first. A row of unknown class is in no fold, and may use them all. */
    private int[] nearest(DistanceMatrix distances, int row, int[] known, Grouping folds) {
        int own = Arrays.binarySearch(known, row);
        double[] toKnown = Indices.select(distances.row(row), known);
        int[] nearest = Arrays.stream(Indices.sortedBy(known.length, i -> toKnown[i]))
                .filter(i -> own < 0 || folds.codes()[i] != folds.codes()[own])
                .limit(neighbours)
                .toArray();
        if (nearest.length < neighbours) {
            throw new BadInputException("'" + distances.names().get(row) + "' has only "
                    + Texts.counted(nearest.length, "neighbour") + " of known class left, and needs " + neighbours);
        }
        return nearest;
    }

    private static int vote(int[] nearest, int[] labels, int classes) {
        int[] votes = new int[classes];
        Arrays.stream(nearest).forEach(i -> votes[labels[i]]++);
        int winner = labels[nearest[0]];
        for (int i : nearest) {
            winner = votes[labels[i]] > votes[winner] ? labels[i] : winner;
        }
        return winner;
    }
}
