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
 * Defines the error stratum of a within-subject term when subjects are random: the subject-by-term interaction, that
 * is, the deviations of the subjects' own effects from their mean. All other within-subject variation is removed
 * together with the model. For balanced data this matches R's {@code aov} with {@code Error(subject/term)}.
 */
final class SubjectError {
    private SubjectError() {}

    /**
     * Returns an orthonormal basis, with one entry per unit, of everything that is orthogonal to both the term and its
     * error stratum.
     *
     * @param units the number of units
     * @param within the sheet columns of the term that vary within subjects
     * @param bySubject returns the model columns for the interaction of the subjects with a subset of {@code within}
     */
    static List<double[]> outsideErrorStratum(
            int units, Set<String> within, Function<Set<String>, List<double[]>> bySubject) {
        List<double[]> basis = new ArrayList<>();
        GramSchmidt.extend(basis, bySubject.apply(Set.of()));
        for (String column : within) {
            GramSchmidt.extend(
                    basis,
                    bySubject.apply(within.stream()
                            .filter(other -> !other.equals(column))
                            .collect(Collectors.toCollection(LinkedHashSet::new))));
        }
        int lowerOrderRank = basis.size();
        GramSchmidt.extend(basis, bySubject.apply(within));
        int interactionRank = basis.size();
        for (int unit = 0; unit < units && basis.size() < units; unit++) {
            GramSchmidt.extend(basis, List.of(Vectors.axis(units, unit)));
        }
        basis.subList(lowerOrderRank, interactionRank).clear();
        return basis;
    }
}
