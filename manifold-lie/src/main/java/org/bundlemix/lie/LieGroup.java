package org.bundlemix.lie;

import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Basis;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;

/** A Lie group with a left-invariant metric. The basis of each tangent space is the left-invariant frame. */
interface LieGroup extends Manifold {
    static LieGroup required(Manifold manifold) {
        if (manifold instanceof LieGroup group) {
            return group;
        }
        throw new BadInputException(manifold.spec()
                + " has no invariant frame, because it is not one of the built-in Lie groups; use the frame "
                + manifold.defaultFrame());
    }

    /**
     * Returns the right-invariant basis at {@code base}, or empty if that basis is not orthonormal in the metric. The
     * default implementation suits abelian groups, whose left- and right-invariant frames coincide.
     */
    default Optional<Basis> rightInvariant(double[] base) {
        return Optional.of(at(base));
    }

    @Override
    default Claims claims() {
        return Claims.none().withRadius(3);
    }

    @Override
    default String defaultFrame() {
        return "left-invariant";
    }
}
