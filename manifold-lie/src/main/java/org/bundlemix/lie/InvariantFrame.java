package org.bundlemix.lie;

import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Basis;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Trivialization;

/**
 * The left- or right-invariant frame of a Lie group: the basis at the identity, moved to each point by left or right
 * translation. Unlike a parallel frame, it is defined at every point.
 */
record InvariantFrame(LieGroup manifold, boolean right) implements Trivialization {
    InvariantFrame {
        if (right && manifold.rightInvariant(manifold.origin()).isEmpty()) {
            throw new BadInputException("the right-invariant frame of " + manifold.spec()
                    + " is not orthonormal in that manifold's metric; use the frame 'left-invariant' or 'parallel'");
        }
    }

    @Override
    public Spec spec() {
        return Spec.of(right ? "right-invariant" : "left-invariant");
    }

    @Override
    public Basis at(double[] base) {
        return right ? manifold.rightInvariant(base).orElseThrow() : manifold.at(base);
    }
}
