package org.bundlemix.estimators.internal.profiles;

import java.io.Serializable;
import java.util.List;

/**
 * The sufficient statistics of one population, from which its profile is computed.
 *
 * @param size the number of observations with positive weight
 * @param independence the effective number of independent sampling units, divided by the effective number of
 *     observations
 * @param regions the share of the population's weight in each region
 * @param parts the sums of each {@link Part}, in the enum's order
 */
public record ProfileSums(int size, double independence, double[] regions, List<Block> parts) implements Serializable {
    /**
     * The vectors that are computed from each observation and averaged. Any of them except {@link #COORDINATES} may be
     * empty.
     */
    enum Part {
        /** The tangent coordinates, winsorised. */
        COORDINATES,
        /**
         * The traits' moments, transformed to the scales on which they are tested, and winsorised. Empty if the traits
         * are the coordinates themselves.
         */
        TESTED,
        /** The traits' moments, neither transformed nor winsorised. */
        MOMENTS,
        /**
         * The input's raw values. Empty unless the tangent coordinates of a curved space are named after those values.
         */
        VALUES
    }

    /** The sums of one vector, over all observations and within each type. */
    public record Block(Moments all, List<Moments> types) implements Serializable {}

    @SuppressWarnings("EnumOrdinal") // The sums are stored in the enum's order.
    Block of(Part part) {
        return parts.get(part.ordinal());
    }

    double shareOf(int type) {
        return of(Part.COORDINATES).types().get(type).weight();
    }
}
