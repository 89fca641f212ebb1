package org.bundlemix.inference.internal.design;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bundlemix.api.internal.GramSchmidt;
import org.bundlemix.api.kit.Vectors;

/**
 * The error of a term that varies within subjects who may each respond in their own way: the subjects' own effects, about their mean. All else
 * within a subject is taken out with the model. For balanced data that is the stratum of R's {@code aov} with {@code Error(subject/term)}.
 */
final class SubjectError {
    private SubjectError() {}

    /**
     * Returns the columns, among some units, of all that is neither the term nor its error.
     *
     * @param within the term's columns that vary within subjects
     * @param bySubject gives the model's columns for some of those, crossed with the subjects
     */
    static List<double[]> aside(int units, Set<String> within, Function<Set<String>, List<double[]>> bySubject) {
        List<double[]> basis = new ArrayList<>();
        GramSchmidt.extend(basis, bySubject.apply(Set.of()));
        for (String column : within) {
            GramSchmidt.extend(
                    basis,
                    bySubject.apply(within.stream()
                            .filter(other -> !other.equals(column))
                            .collect(Collectors.toCollection(LinkedHashSet::new))));
        }
        int lower = basis.size();
        GramSchmidt.extend(basis, bySubject.apply(within));
        int spanned = basis.size();
        for (int unit = 0; unit < units && basis.size() < units; unit++) {
            GramSchmidt.extend(basis, List.of(Vectors.axis(units, unit)));
        }
        basis.subList(lower, spanned).clear();
        return basis;
    }
}
