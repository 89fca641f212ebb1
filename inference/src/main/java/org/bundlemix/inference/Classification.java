package org.bundlemix.inference;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What {@link NearestNeighbours} or the {@link Discriminant} found.
 *
 * @param accuracy the share of the rows of known class that were given it
 * @param balancedAccuracy the mean of that share over the classes
 * @param pValue of the balanced accuracy, when the classes are permuted
 * @param confusion by true class and then by predicted class, the number of rows
 * @param predictions one for each row, in the matrix's order
 * @param warnings what a user should know before trusting it
 */
public record Classification(
        double accuracy,
        double balancedAccuracy,
        double pValue,
        Map<String, Map<String, Integer>> confusion,
        List<Prediction> predictions,
        List<String> warnings) {
    /**
     * The class that one row is given.
     *
     * @param name the row's
     * @param known its class in the sheet, unless that is empty
     * @param predicted from the other rows
     * @param probabilities by class, if the classifier gives any
     */
    public record Prediction(String name, Optional<String> known, String predicted, Map<String, Double> probabilities) {
        /** Copies the probabilities. */
        public Prediction {
            probabilities = Collections.unmodifiableMap(new LinkedHashMap<>(probabilities));
        }

        /** Creates one with no probabilities. */
        public Prediction(String name, Optional<String> known, String predicted) {
            this(name, known, predicted, Map.of());
        }
    }

    /** Copies the collections. */
    public Classification {
        Map<String, Map<String, Integer>> copy = new LinkedHashMap<>();
        confusion.forEach((known, row) -> copy.put(known, Collections.unmodifiableMap(new LinkedHashMap<>(row))));
        confusion = Collections.unmodifiableMap(copy);
        predictions = List.copyOf(predictions);
        warnings = List.copyOf(warnings);
    }
}
