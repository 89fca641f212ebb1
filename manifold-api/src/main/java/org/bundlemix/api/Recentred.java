package org.bundlemix.api;

import java.io.Serializable;

/**
 * That the observations were moved, batch by batch, until each batch's mean was at one place.
 *
 * @param column that named the batches
 * @param centre the place, as a point of the manifold; it is copied
 */
public record Recentred(String column, double[] centre) implements Serializable {
    /** Copies the centre. */
    public Recentred {
        centre = centre.clone();
    }

    @Override
    public double[] centre() {
        return centre.clone();
    }
}
