package org.bundlemix.grassmann;

import org.bundlemix.api.Manifold;
import org.bundlemix.sphere.Sphere;

/** Spaces of linear subspaces, whose distance is the norm of the principal angles. */
public final class Grassmannians {
    private Grassmannians() {}

    /** Returns the subspaces of p dimensions in R^n. An observation is any n x p basis, row by row. */
    public static Manifold subspaces(int n, int p) {
        return new Grassmann(n, p);
    }

    /** Returns the unit vectors up to sign, such as fibres and fold axes. They have one coordinate more than the dimension. */
    public static Manifold axes(int dimension) {
        return new Axes(Sphere.of(dimension));
    }
}
