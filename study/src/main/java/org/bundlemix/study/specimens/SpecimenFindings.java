package org.bundlemix.study.specimens;

import java.util.List;
import java.util.Optional;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.study.groups.ProfileFindings;

/**
 * The results of an analysis in which each observation is an individual specimen.
 *
 * @param sheet the sample sheet, with one row for each specimen, and a column for each known factor or covariate
 * @param profiles the table of features, with one row for each specimen. Each row holds that specimen's own named
 *     coordinates
 * @param components the principal components of the specimens' Riemannian logarithms at their Fréchet mean
 * @param aligned each specimen's values, laid out like an input observation. Specimens that are shapes have been
 *     aligned with the mean shape
 * @param distances the distances between the specimens on the manifold, or empty if there are more than
 *     {@link SpecimenQuestion#MOST_FOR_DISTANCES} specimens
 * @param remote the outlying specimens, which lie far from all others, the most isolated first
 * @param findings the omnibus test of each term of the experimental design, with the features that differ, or empty if
 *     there is no design
 * @param table the PERMANOVA table for the same terms, or empty if there is no design
 */
public record SpecimenFindings(
        Sheet sheet,
        Profiles profiles,
        PrincipalComponents components,
        List<double[]> aligned,
        Optional<DistanceMatrix> distances,
        List<Remote> remote,
        Optional<ProfileFindings> findings,
        Optional<AnovaTable> table) {
    /**
     * An outlying specimen, far from all the others. The usual cause is a mistake in the data, such as two swapped
     * landmarks.
     *
     * @param index the specimen's row in the sample sheet, counted from 0
     * @param times how isolated the specimen is, as a ratio: the distance to its nearest neighbour, divided by the
     *     median nearest-neighbour distance over all specimens
     */
    public record Remote(int index, double times) {}

    /**
     * Creates this record with unmodifiable copies of the lists that are passed in. The arrays in {@code aligned} are
     * copied too.
     */
    public SpecimenFindings {
        aligned = aligned.stream().map(double[]::clone).toList();
        remote = List.copyOf(remote);
    }

    @Override
    public List<double[]> aligned() {
        return ComputedList.of(aligned.size(), row -> aligned.get(row).clone());
    }
}
