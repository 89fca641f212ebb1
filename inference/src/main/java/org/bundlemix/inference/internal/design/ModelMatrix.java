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

/** The columns of the linear model that a term stands for. */
record ModelMatrix(Sheet sheet, List<Set<String>> terms, Optional<String> subject) {
    /** Returns one column for each combination of the term's factors' levels, holding the product of its covariates. */
    List<double[]> of(Set<String> term) {
        double[] product = Vectors.filled(sheet.rows().size(), 1);
        for (String covariate :
                term.stream().filter(column -> !isGrouping(column, term)).toList()) {
            // Centring a lone covariate changes no sum, and keeps the digits of one such as a date.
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

    /** Subjects that are numbered are groups all the same, but in a term that the user wrote. */
    private boolean isGrouping(String column, Set<String> term) {
        return sheet.isFactor(column) || (subject.filter(column::equals).isPresent() && !terms.contains(term));
    }
}
