package org.bundlemix.estimators.internal.profiles;

import java.io.Serializable;
import java.util.List;

/**
 * All that a profile needs of one population.
 *
 * @param size its observations that have any weight
 * @param independence the effective number of its units over that of its observations
 * @param regions the weight in each
 * @param parts the sums of each {@link Part}, in their order
 */
public record ProfileSums(int size, double independence, double[] regions, List<Block> parts) implements Serializable {
    /** The vectors that are averaged. Any but the first may be empty. */
    enum Part {
        /** The tangent coordinates, winsorised. */
        COORDINATES,
        /** The traits' moments on the scales of their tests, winsorised. They are left out where they are the coordinates. */
        TESTED,
        /** The traits' moments as they are. */
        MOMENTS,
        /** The input's own values, where they name the coordinates of a curved space. */
        VALUES
    }

    /** The sums of one vector, over all observations and within each type. */
    public record Block(Moments all, List<Moments> types) implements Serializable {}

    @SuppressWarnings("EnumOrdinal") // The parts are listed in their order.
    Block of(Part part) {
        return parts.get(part.ordinal());
    }

    double shareOf(int type) {
        return of(Part.COORDINATES).types().get(type).weight();
    }
}
