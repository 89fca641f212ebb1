package org.bundlemix.study.internal.visits;

import java.util.Optional;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.study.Selection;
import org.jspecify.annotations.Nullable;

/**
 * A selection of observations. If the population is held in memory, it also keeps their points, so that those are not
 * computed twice.
 */
public final class SelectedRows implements Selection {
    private static final long serialVersionUID = 1;

    private final Population observations;
    private final transient @Nullable Sample points;

    public SelectedRows(Population observations, @Nullable Sample points) {
        this.observations = observations;
        this.points = points;
    }

    @Override
    public Population observations() {
        return observations;
    }

    Optional<Sample> points() {
        return Optional.ofNullable(points);
    }
}
