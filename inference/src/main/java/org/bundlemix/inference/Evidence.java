package org.bundlemix.inference;

import java.util.Optional;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.kit.Checks;

/**
 * What is known of some populations, for a test over several views.
 *
 * @param profiles theirs
 * @param distances between their mixtures, in the same order, unless those could not be fitted
 */
public record Evidence(Profiles profiles, Optional<DistanceMatrix> distances) {
    /** Checks that both are of as many populations. */
    public Evidence {
        distances.ifPresent(matrix -> Checks.count(
                "rows of distances", matrix.size(), profiles.names().size()));
    }
}
