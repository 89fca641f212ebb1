package org.bundlemix.inference;

import java.util.Optional;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.kit.Checks;

/**
 * The input data of a {@link ProfileTest} or a {@link CourseSearch}: the features of each population, and the distances
 * between the populations.
 *
 * @param profiles the row of features of each population
 * @param distances the distances between the populations' mixtures, in the order of the profiles; empty if no mixtures
 *     could be fitted
 */
public record Evidence(Profiles profiles, Optional<DistanceMatrix> distances) {
    /** Checks that the profiles and the distance matrix have the same number of populations. */
    public Evidence {
        distances.ifPresent(matrix -> Checks.count(
                "rows of distances", matrix.size(), profiles.names().size()));
    }
}
