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
 * What is found where each observation is a specimen of its own.
 *
 * @param sheet one row for each specimen, with all that is known of it
 * @param profiles each one's named coordinates, as means
 * @param components of their logs at the Fréchet mean
 * @param aligned each one as an observation; a shape is posed like the mean
 * @param distances the manifold's own, unless there are more than {@link SpecimenQuestion#MOST_FOR_DISTANCES} specimens
 * @param remote those that lie far from all others, the farthest first
 * @param findings which terms matter and what differs by them, if there is a design
 * @param table the same terms on the distances alone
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
     * A specimen that is usually a mistake, such as two landmarks swapped.
     *
     * @param index its row
     * @param times how many times farther it is from its nearest neighbour than the median specimen is
     */
    public record Remote(int index, double times) {}

    /** Copies the lists. */
    public SpecimenFindings {
        aligned = aligned.stream().map(double[]::clone).toList();
        remote = List.copyOf(remote);
    }

    @Override
    public List<double[]> aligned() {
        return ComputedList.of(aligned.size(), row -> aligned.get(row).clone());
    }
}
