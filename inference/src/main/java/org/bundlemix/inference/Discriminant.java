package org.bundlemix.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.classes.ClassificationTask;
import org.bundlemix.inference.internal.classes.PrincipalCoordinates;
import org.bundlemix.inference.internal.permutation.Permutations;

/**
 * Classifies the items of a matrix by a linear discriminant, with shrinkage, on their principal coordinates (after Anderson and Willis 2003). The
 * coordinates, their number and the shrinkage are all learned without the items that are predicted, and again under each permutation. The classes
 * are taken to be equally likely beforehand. Each {@code with} method returns a changed copy.
 */
public final class Discriminant {
    /** Up to so many items, or held-out levels, are each left out alone. More are dealt into {@link #FOLDS} folds. */
    private static final int MOST_ALONE = 100;

    private static final int FOLDS = 10;
    private static final int FEWEST_TRAINING = 3;

    private final Sheet sheet;
    private final String column;
    private final Optional<String> holdOut;
    private final int permutations;

    private Discriminant(Sheet sheet, String column, Optional<String> holdOut, int permutations) {
        this.sheet = sheet;
        this.column = sheet.name(column);
        this.holdOut = holdOut.map(sheet::name);
        this.permutations = Permutations.require(permutations);
    }

    /** Returns the classifier of a sheet's column, with 999 permutations. A row whose class is empty is predicted from all the others. */
    public static Discriminant of(Sheet sheet, String column) {
        return new Discriminant(sheet, column, Optional.empty(), 999);
    }

    /** Leaves out, with each item, all that share its level of a column, as {@link NearestNeighbours#withHoldOut} does. */
    public Discriminant withHoldOut(String column) {
        return new Discriminant(sheet, this.column, Optional.of(column), permutations);
    }

    /** Sets the number of permutations. */
    public Discriminant withPermutations(int permutations) {
        return new Discriminant(sheet, column, holdOut, permutations);
    }

    /** Places among the known items. */
    private record Fold(int[] training, int[] held, PrincipalCoordinates space) {}

    /**
     * Classifies the items of a matrix, which are matched with the sheet's rows by name.
     *
     * @throws BadInputException if there are fewer than two classes, or too few items are left to learn from
     */
    public Classification run(DistanceMatrix distances, long seed) {
        ClassificationTask task = ClassificationTask.of(sheet, column, holdOut, distances.names());
        int[] known = task.known();
        int count = task.folds().count() <= MOST_ALONE ? task.folds().count() : FOLDS;
        int[] dealt = Randoms.permutation(task.folds().count(), Randoms.stream(seed, -1));
        List<Fold> folds = Parallel.map(count, fold -> {
            IntPredicate isHeld = i -> dealt[task.folds().codes()[i]] % count == fold;
            int[] training =
                    IntStream.range(0, known.length).filter(isHeld.negate()).toArray();
            int[] held = IntStream.range(0, known.length).filter(isHeld).toArray();
            if (training.length < FEWEST_TRAINING) {
                throw new BadInputException("without '" + distances.names().get(known[held[0]])
                        + "' and what is left out with it, only " + training.length
                        + " of known class are left, and a discriminant needs " + FEWEST_TRAINING);
            }
            return new Fold(
                    training,
                    held,
                    PrincipalCoordinates.of(
                            distances,
                            Indices.select(known, training),
                            Indices.select(known, held),
                            Randoms.stream(seed, -2)));
        });
        int classes = task.classes().size();
        double[][] logs = new double[distances.size()][];
        double[][] ofKnown = heldOut(folds, task.labels().codes(), classes);
        IntStream.range(0, known.length).forEach(i -> logs[known[i]] = ofKnown[i]);
        int[] unknown = IntStream.range(0, logs.length)
                .filter(row -> task.cells().get(row).isEmpty())
                .toArray();
        double[][] ofNew = PrincipalCoordinates.of(distances, known, unknown, Randoms.stream(seed, -2))
                .logLikelihoods(task.labels().codes(), classes);
        IntStream.range(0, unknown.length).forEach(i -> logs[unknown[i]] = ofNew[i]);
        return task.judge(
                labels -> likeliest(heldOut(folds, labels, classes)),
                likeliest(logs),
                Stream.of(logs)
                        .map(own -> Arrays.stream(own)
                                .map(log -> Math.exp(log - Vectors.logSumExp(own)))
                                .toArray())
                        .toList(),
                permutations,
                seed);
    }

    @Override
    public String toString() {
        return "Discriminant[" + column
                + holdOut.map(own -> ", holding out " + own).orElse("") + "]";
    }

    private static double[][] heldOut(List<Fold> folds, int[] labels, int classes) {
        double[][] logs = new double[labels.length][];
        for (Fold fold : folds) {
            double[][] own = fold.space.logLikelihoods(Indices.select(labels, fold.training), classes);
            IntStream.range(0, own.length).forEach(i -> logs[fold.held[i]] = own[i]);
        }
        return logs;
    }

    private static int[] likeliest(double[][] logs) {
        return Stream.of(logs).mapToInt(Vectors::argMax).toArray();
    }
}
