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
 * The classes of a matrix's items, as any classifier is judged on them.
 *
 * @param cells each item's class, or an empty text
 * @param known the items that have one; the groupings are of those
 * @param folds what is left out together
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
                holdOut.map(own -> Grouping.by(training, List.of(own))).orElse(Grouping.ofEach(known.length)),
                warnings);
    }

    /**
     * Judges a classifier.
     *
     * @param ofKnown predicts each known item with its fold left out, given any labels of those
     * @param predicted each item's class under the true labels
     * @param probabilities each item's, by class; none if the classifier gives none
     */
    public Classification judge(
            UnaryOperator<int[]> ofKnown, int[] predicted, List<double[]> probabilities, int permutations, long seed) {
        int[][] counts = confusion(labels.codes(), Indices.select(predicted, known));
        Map<String, Map<String, Integer>> confusion = byClass(c -> byClass(guess -> counts[c][guess]));
        double balanced = balancedAccuracy(counts);
        double pValue = Permutations.pValue(balanced, 1, permutations, seed, random -> {
            int[] permuted = permuted(random);
            return balancedAccuracy(confusion(permuted, ofKnown.apply(permuted)));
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
                Stream.concat(warnings.stream(), limits().stream()).toList());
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

    private int[] permuted(RandomGenerator random) {
        if (!labels.isConstantWithin(folds)) {
            return Indices.select(labels.codes(), folds.shuffled(random));
        }
        int[] ofFolds = Stream.of(folds.members())
                .mapToInt(rows -> labels.codes()[rows[0]])
                .toArray();
        return Indices.select(Indices.select(ofFolds, Randoms.permutation(ofFolds.length, random)), folds.codes());
    }

    private List<String> limits() {
        List<String> limits = new ArrayList<>();
        int[][] members = labels.members();
        List<String> lone = IntStream.range(0, members.length)
                .filter(c -> Arrays.stream(members[c])
                                .map(i -> folds.codes()[i])
                                .distinct()
                                .count()
                        == 1)
                .mapToObj(classes::get)
                .toList();
        if (!lone.isEmpty()) {
            limits.add("the class '" + lone.get(0) + "'"
                    + (lone.size() > 1 ? " and " + (lone.size() - 1) + " more are" : " is")
                    + " left out whole each time, and so can never be predicted right");
        }
        double ways = labels.isConstantWithin(folds)
                ? labels.of(folds).arrangements(Grouping.ofOne(folds.count()), true)
                : labels.arrangements(folds, true);
        if (1 / ways > LEVEL) {
            limits.add("the classes allow only " + Texts.counted(Math.round(ways), "distinct permutation")
                    + ", so the p-value cannot reach " + LEVEL);
        }
        return limits;
    }
}
