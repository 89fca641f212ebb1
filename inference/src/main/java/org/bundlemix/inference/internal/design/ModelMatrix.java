package org.bundlemix.inference.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.linear.LinearModel;

/** Builds the columns of the model matrix (design matrix) for each term. */
record ModelMatrix(Sheet sheet, List<Set<String>> terms, Optional<String> subject) {
    /**
     * Returns one column for each combination of levels of the term's factors: the indicator of that combination times
     * the product of the term's covariates.
     */
    List<double[]> of(Set<String> term) {
        double[] product = Vectors.filled(sheet.rows().size(), 1);
        for (String covariate :
                term.stream().filter(column -> !isGrouping(column, term)).toList()) {
            // Centring a main-effect covariate changes no sum of squares, and avoids losing precision on large values
            // such as dates.
            double[] values =
                    term.size() == 1 ? LinearModel.centred(sheet.numbers(covariate)) : sheet.numbers(covariate);
            Arrays.setAll(product, row -> product[row] * values[row]);
        }
        Grouping cells = Grouping.by(
                sheet, term.stream().filter(column -> isGrouping(column, term)).toList());
        return IntStream.range(0, cells.count())
                .mapToObj(cell -> IntStream.range(0, product.length)
                        .mapToDouble(row -> cells.codes()[row] == cell ? product[row] : 0)
                        .toArray())
                .toList();
    }

    /**
     * Returns whether {@code column} is coded as a factor in {@code term}. A numeric subject column is coded as a
     * factor too, except in a term of the user's own formula.
     */
    private boolean isGrouping(String column, Set<String> term) {
        return sheet.isFactor(column) || (subject.filter(column::equals).isPresent() && !terms.contains(term));
    }
}
