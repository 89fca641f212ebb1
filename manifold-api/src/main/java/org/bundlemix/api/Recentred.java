package org.bundlemix.api;

import java.io.Serializable;

/**
 * The record of a batch correction, in which each batch of observations was moved so that its mean lies at a common
 * centre.
 *
 * @param column the name of the column that identifies the batches
 * @param centre the common centre, a point of the manifold; the array is copied
 */
public record Recentred(String column, double[] centre) implements Serializable {
    /** Creates the record with a copy of the centre. */
    public Recentred {
        centre = centre.clone();
    }

    @Override
    public double[] centre() {
        return centre.clone();
    }
}
