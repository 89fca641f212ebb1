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
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.classes.ClassificationTask;
import org.bundlemix.inference.internal.classes.PrincipalCoordinates;
import org.bundlemix.inference.internal.permutation.Permutations;

/**
 * Classifies the items of a distance matrix by linear discriminant analysis, with shrinkage, on their principal
 * coordinates (after Anderson and Willis 2003). The classes have equal prior probabilities. Each {@code with} method
 * returns a changed copy.
 *
 * <p>Predictions are cross-validated: the held-out items play no part in estimating the coordinates, the number of axes
 * or the shrinkage. The number of axes and the shrinkage are chosen again for each permutation of the class labels.
 */
public final class Discriminant {
    /**
     * The maximum number of items, or of hold-out levels, for leave-one-out cross-validation. Larger numbers are split
     * at random into {@link #FOLDS} folds.
     */
    private static final int MAX_LEAVE_ONE_OUT = 100;

    private static final int FOLDS = 10;
    private static final int MIN_TRAINING_ITEMS = 3;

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

    /**
     * Returns a classifier that predicts the classes in the sheet's {@code column}, and tests its accuracy with 999
     * permutations. If a row's class is blank in the sheet, it is predicted from all the rows of known class.
     */
    public static Discriminant of(Sheet sheet, String column) {
        return new Discriminant(sheet, column, Optional.empty(), 999);
    }

    /**
     * Returns a copy that cross-validates by groups: each item is held out together with all items at the same level of
     * the sheet's {@code column}, such as subject or plate. Class labels are then permuted as described at
     * {@link NearestNeighbours#withHoldOut}.
     */
    public Discriminant withHoldOut(String column) {
        return new Discriminant(sheet, this.column, Optional.of(column), permutations);
    }

    /** Returns a copy that uses the given number of permutations of the class labels to test the accuracy. */
    public Discriminant withPermutations(int permutations) {
        return new Discriminant(sheet, column, holdOut, permutations);
    }

    /**
     * One cross-validation fold. Its training and held-out items are given as indices into the items of known class.
     */
    private record Fold(int[] training, int[] heldOut, PrincipalCoordinates space) {}

    /**
     * Classifies the items of a distance matrix by cross-validation, and tests the accuracy by permutation. The items
     * are matched with the sheet's rows by name.
     *
     * @throws BadInputException if there are fewer than two classes, or a fold leaves fewer than three items to train
     *     on
     */
    public Classification run(DistanceMatrix distances, long seed) {
        ClassificationTask task = ClassificationTask.of(sheet, column, holdOut, distances.names());
        int[] known = task.known();
        int foldCount = task.folds().count() <= MAX_LEAVE_ONE_OUT ? task.folds().count() : FOLDS;
        int[] foldOrder = Randoms.permutation(task.folds().count(), Randoms.stream(seed, -1));
        List<Fold> folds = Parallel.map(foldCount, fold -> {
            IntPredicate isHeldOut = i -> foldOrder[task.folds().codes()[i]] % foldCount == fold;
            int[] training =
                    IntStream.range(0, known.length).filter(isHeldOut.negate()).toArray();
            int[] heldOut = IntStream.range(0, known.length).filter(isHeldOut).toArray();
            if (training.length < MIN_TRAINING_ITEMS) {
                throw new BadInputException("holding out the cross-validation fold that contains '"
                        + distances.names().get(known[heldOut[0]])
                        + "' leaves only " + Texts.counted(training.length, "item") + " of known class to train on"
                        + ", but discriminant analysis needs at least " + MIN_TRAINING_ITEMS);
            }
            return new Fold(
                    training,
                    heldOut,
                    PrincipalCoordinates.of(
                            distances,
                            Indices.select(known, training),
                            Indices.select(known, heldOut),
                            Randoms.stream(seed, -2)));
        });
        int classes = task.classes().size();
        double[][] logLikelihoods = new double[distances.size()][];
        double[][] ofKnown = crossValidate(folds, task.labels().codes(), classes);
        IntStream.range(0, known.length).forEach(i -> logLikelihoods[known[i]] = ofKnown[i]);
        int[] unknown = IntStream.range(0, logLikelihoods.length)
                .filter(row -> task.cells().get(row).isEmpty())
                .toArray();
        double[][] ofNew = PrincipalCoordinates.of(distances, known, unknown, Randoms.stream(seed, -2))
                .logLikelihoods(task.labels().codes(), classes);
        IntStream.range(0, unknown.length).forEach(i -> logLikelihoods[unknown[i]] = ofNew[i]);
        return task.evaluate(
                labels -> mostLikelyClasses(crossValidate(folds, labels, classes)),
                mostLikelyClasses(logLikelihoods),
                Stream.of(logLikelihoods)
                        .map(itemLogs -> Arrays.stream(itemLogs)
                                .map(log -> Math.exp(log - Vectors.logSumExp(itemLogs)))
                                .toArray())
                        .toList(),
                permutations,
                seed);
    }

    @Override
    public String toString() {
        return "Discriminant[" + column
                + holdOut.map(name -> ", holding out " + name).orElse("") + "]";
    }

    private static double[][] crossValidate(List<Fold> folds, int[] labels, int classes) {
        double[][] logLikelihoods = new double[labels.length][];
        for (Fold fold : folds) {
            double[][] ofFold = fold.space.logLikelihoods(Indices.select(labels, fold.training), classes);
            IntStream.range(0, ofFold.length).forEach(i -> logLikelihoods[fold.heldOut[i]] = ofFold[i]);
        }
        return logLikelihoods;
    }

    private static int[] mostLikelyClasses(double[][] logLikelihoods) {
        return Stream.of(logLikelihoods).mapToInt(Vectors::argMax).toArray();
    }
}
