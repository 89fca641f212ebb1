package org.bundlemix.inference.internal.classes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Classification;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.permutation.Permutations;

/**
 * A classification problem on the items of a distance matrix: their classes and cross-validation folds, and the
 * evaluation that all classifiers share.
 *
 * @param cells the class of each item, or an empty string if it is unknown
 * @param known the indices of the items of known class; {@code labels} and {@code folds} cover only these items
 * @param folds the groups of items that are held out together
 */
public record ClassificationTask(
        List<String> names,
        List<String> cells,
        int[] known,
        List<String> classes,
        Grouping labels,
        Grouping folds,
        List<String> warnings) {
    private static final double LEVEL = 0.05;

    public static ClassificationTask of(Sheet sheet, String column, Optional<String> holdOut, List<String> names) {
        List<String> warnings = new ArrayList<>();
        Sheet matched = sheet.matching(names, warnings::add);
        List<String> cells = matched.cells(column);
        int[] known = IntStream.range(0, cells.size())
                .filter(row -> !cells.get(row).isEmpty())
                .toArray();
        Sheet training = matched.select(known);
        List<String> classes = training.levels(column);
        Checks.atLeast("the number of classes in column '" + column + "'", classes.size(), 2);
        return new ClassificationTask(
                names,
                cells,
                known,
                classes,
                Grouping.by(training, List.of(column)),
                holdOut.map(name -> Grouping.by(training, List.of(name))).orElse(Grouping.ofEach(known.length)),
                warnings);
    }

    /**
     * Computes a classifier's confusion matrix and accuracy, and tests its balanced accuracy by permuting the class
     * labels.
     *
     * @param crossValidate given any labels for the known items, predicts each known item with its fold held out
     * @param predicted the predicted class of every item, under the true labels
     * @param probabilities the class probabilities of every item; empty if the classifier gives none
     */
    public Classification evaluate(
            UnaryOperator<int[]> crossValidate,
            int[] predicted,
            List<double[]> probabilities,
            int permutations,
            long seed) {
        int[][] counts = confusion(labels.codes(), Indices.select(predicted, known));
        Map<String, Map<String, Integer>> confusion =
                byClass(c -> byClass(predictedClass -> counts[c][predictedClass]));
        double balanced = balancedAccuracy(counts);
        double pValue = Permutations.pValue(balanced, 1, permutations, seed, random -> {
            int[] permuted = permuted(random);
            return balancedAccuracy(confusion(permuted, crossValidate.apply(permuted)));
        });
        return new Classification(
                IntStream.range(0, counts.length).map(c -> counts[c][c]).sum() / (double) known.length,
                balanced,
                pValue,
                confusion,
                IntStream.range(0, cells.size())
                        .mapToObj(row -> new Classification.Prediction(
                                names.get(row),
                                Optional.of(cells.get(row)).filter(cell -> !cell.isEmpty()),
                                classes.get(predicted[row]),
                                probabilities.isEmpty()
                                        ? Map.of()
                                        : byClass(c -> probabilities.get(row)[c])))
                        .toList(),
                Stream.concat(warnings.stream(), designWarnings().stream()).toList());
    }

    private <T> Map<String, T> byClass(IntFunction<T> value) {
        Map<String, T> values = new LinkedHashMap<>();
        IntStream.range(0, classes.size()).forEach(c -> values.put(classes.get(c), value.apply(c)));
        return values;
    }

    private int[][] confusion(int[] truth, int[] predicted) {
        int[][] counts = new int[classes.size()][classes.size()];
        IntStream.range(0, truth.length).forEach(i -> counts[truth[i]][predicted[i]]++);
        return counts;
    }

    private static double balancedAccuracy(int[][] counts) {
        return IntStream.range(0, counts.length)
                .mapToDouble(
                        c -> counts[c][c] / (double) Arrays.stream(counts[c]).sum())
                .average()
                .orElseThrow();
    }

    /** Permutes the labels between whole folds if each fold has a single class, and within folds otherwise. */
    private int[] permuted(RandomGenerator random) {
        if (!labels.isConstantWithin(folds)) {
            return Indices.select(labels.codes(), folds.shuffled(random));
        }
        int[] ofFolds = Stream.of(folds.members())
                .mapToInt(rows -> labels.codes()[rows[0]])
                .toArray();
        return Indices.select(Indices.select(ofFolds, Randoms.permutation(ofFolds.length, random)), folds.codes());
    }

    private List<String> designWarnings() {
        List<String> designWarnings = new ArrayList<>();
        int[][] members = labels.members();
        List<String> singleFoldClasses = IntStream.range(0, members.length)
                .filter(c -> Arrays.stream(members[c])
                                .map(i -> folds.codes()[i])
                                .distinct()
                                .count()
                        == 1)
                .mapToObj(classes::get)
                .toList();
        if (!singleFoldClasses.isEmpty()) {
            designWarnings.add(
                    "the class '" + singleFoldClasses.get(0) + "'"
                            + (singleFoldClasses.size() > 1
                                    ? " and " + (singleFoldClasses.size() - 1) + " more are"
                                    : " is")
                            + " confined to a single cross-validation fold, and so can never be predicted correctly: no example is left to train on when that fold is held out");
        }
        double distinctPermutations = labels.isConstantWithin(folds)
                ? labels.of(folds).arrangements(Grouping.ofOne(folds.count()), true)
                : labels.arrangements(folds, true);
        if (1 / distinctPermutations > LEVEL) {
            designWarnings.add("the class labels allow only "
                    + Texts.counted(Math.round(distinctPermutations), "distinct permutation")
                    + ", so the p-value of the classification accuracy cannot reach " + LEVEL);
        }
        return designWarnings;
    }
}
