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
 * The k-nearest-neighbour classifier (Cover and Hart 1967) on a distance matrix, with leave-one-out cross-validation.
 * Each item is assigned the most common class among its k nearest other items, and a tied vote goes to the class of the
 * nearer neighbour. Finding the neighbours costs O(n² log n), and each permutation of the class labels costs O(n k).
 * Each {@code with} method returns a changed copy.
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

    /**
     * Returns a 1-nearest-neighbour classifier that predicts the classes in the sheet's {@code column}, and tests its
     * accuracy with 999 permutations. If a row's class is blank in the sheet, it is predicted from the rows of known
     * class.
     */
    public static NearestNeighbours of(Sheet sheet, String column) {
        return new NearestNeighbours(sheet, column, Optional.empty(), 1, 999);
    }

    /**
     * Returns a copy that cross-validates by groups: each item is held out together with all items at the same level of
     * the sheet's {@code column}, such as subject or plate. If each such group has a single class, the test permutes
     * class labels between whole groups; otherwise it permutes them within groups.
     */
    public NearestNeighbours withHoldOut(String column) {
        return new NearestNeighbours(sheet, this.column, Optional.of(column), neighbours, permutations);
    }

    /** Returns a copy in which the given number of nearest neighbours, k, vote on each item's class. */
    public NearestNeighbours withNeighbours(int neighbours) {
        return new NearestNeighbours(sheet, column, holdOut, neighbours, permutations);
    }

    /** Returns a copy that uses the given number of permutations of the class labels to test the accuracy. */
    public NearestNeighbours withPermutations(int permutations) {
        return new NearestNeighbours(sheet, column, holdOut, neighbours, permutations);
    }

    /**
     * Classifies the items of a distance matrix by cross-validation, and tests the accuracy by permutation. The items
     * are matched with the sheet's rows by name.
     *
     * @throws BadInputException if there are fewer than two classes, or an item has fewer than k neighbours of known
     *     class outside its held-out group
     */
    public Classification run(DistanceMatrix distances, long seed) {
        ClassificationTask task = ClassificationTask.of(sheet, column, holdOut, distances.names());
        List<int[]> nearest =
                Parallel.map(distances.size(), row -> nearest(distances, row, task.known(), task.folds()));
        BiFunction<List<int[]>, int[], int[]> predict = (neighbourLists, labels) -> neighbourLists.stream()
                .mapToInt(itemNeighbours ->
                        vote(itemNeighbours, labels, task.classes().size()))
                .toArray();
        List<int[]> ofKnown = Indices.select(nearest, task.known());
        return task.evaluate(
                labels -> predict.apply(ofKnown, labels),
                predict.apply(nearest, task.labels().codes()),
                List.of(),
                permutations,
                seed);
    }

    /**
     * Returns the nearest neighbours of {@code row} outside its own fold, nearest first, as indices into {@code known}.
     * A row of unknown class belongs to no fold, so any known row can be its neighbour.
     */
    private int[] nearest(DistanceMatrix distances, int row, int[] known, Grouping folds) {
        int knownIndex = Arrays.binarySearch(known, row);
        double[] toKnown = Indices.select(distances.row(row), known);
        int[] nearest = Arrays.stream(Indices.sortedBy(known.length, i -> toKnown[i]))
                .filter(i -> knownIndex < 0 || folds.codes()[i] != folds.codes()[knownIndex])
                .limit(neighbours)
                .toArray();
        if (nearest.length < neighbours) {
            throw new BadInputException("the item '" + distances.names().get(row) + "' has only "
                    + Texts.counted(nearest.length, "neighbour")
                    + " of known class outside its cross-validation fold, but the classifier needs "
                    + neighbours + "; use fewer neighbours");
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
