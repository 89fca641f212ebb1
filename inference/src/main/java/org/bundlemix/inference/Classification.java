package org.bundlemix.inference;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The cross-validated result of a {@link NearestNeighbours} or {@link Discriminant} classifier.
 *
 * @param accuracy the proportion of the rows of known class that were classified correctly
 * @param balancedAccuracy the proportion of a class's rows that were classified correctly, averaged over the classes
 * @param pValue the p-value of the balanced accuracy, from permuting the class labels
 * @param confusion the confusion matrix: the number of rows by true class and then by predicted class
 * @param predictions the prediction for each row, in the order of the distance matrix
 * @param warnings caveats that a user should read before trusting the result
 */
public record Classification(
        double accuracy,
        double balancedAccuracy,
        double pValue,
        Map<String, Map<String, Integer>> confusion,
        List<Prediction> predictions,
        List<String> warnings) {
    /**
     * The predicted class of one row of the distance matrix.
     *
     * @param name the name of the row
     * @param known the row's true class in the sample sheet; empty if the sheet gives no class for this row
     * @param predicted the class predicted by a classifier that was trained without this row
     * @param probabilities the posterior probability of each class; empty if the classifier gives no probabilities
     */
    public record Prediction(String name, Optional<String> known, String predicted, Map<String, Double> probabilities) {
        /** Creates the prediction with an unmodifiable copy of the probabilities. */
        public Prediction {
            probabilities = Collections.unmodifiableMap(new LinkedHashMap<>(probabilities));
        }

        /** Creates a prediction that has no class probabilities. */
        public Prediction(String name, Optional<String> known, String predicted) {
            this(name, known, predicted, Map.of());
        }
    }

    /** Creates the result with unmodifiable copies of the collections. */
    public Classification {
        Map<String, Map<String, Integer>> copy = new LinkedHashMap<>();
        confusion.forEach((known, row) -> copy.put(known, Collections.unmodifiableMap(new LinkedHashMap<>(row))));
        confusion = Collections.unmodifiableMap(copy);
        predictions = List.copyOf(predictions);
        warnings = List.copyOf(warnings);
    }
}
