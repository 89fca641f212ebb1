package org.bundlemix.inference.internal.effects;

import java.util.Optional;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.internal.design.TermModel;

/**
 * One way in which a term can matter: a simple effect or, in an interaction, its difference from another.
 *
 * @param modelled what a {@link Difference} estimates. It is the effect, but where a fitted line is told by the plain means at its ends
 * @param level and {@code against} as a {@link Difference} has them
 * @param column the regressor, within the term's own space, whose slope is that effect for each unit of a covariate
 */
public record EffectContrast(
        SimpleEffect effect,
        SimpleEffect modelled,
        Optional<SimpleEffect> beside,
        String level,
        String against,
        double[] column) {
    /** There is none if the design does not determine it, or it is no part of the term. */
    static Optional<EffectContrast> of(
            SimpleEffect effect, Optional<SimpleEffect> beside, String level, String against, TermModel model) {
        return effect.contrast()
                .flatMap(own -> beside.isEmpty()
                        ? Optional.of(own)
                        : beside.get().contrast().map(other -> Vectors.sum(own, -1, other)))
                .flatMap(contrast -> {
                    double[] within =
                            Matrices.applyTransposed(model.own(), Matrices.apply(model.own(), contrast), model.rows());
                    return Vectors.norm(within) > 1e-8 * Vectors.norm(contrast)
                            ? Optional.of(new EffectContrast(
                                    effect,
                                    effect,
                                    beside,
                                    level,
                                    against,
                                    Vectors.scaled(within, effect.span() / Vectors.dot(within, within))))
                            : Optional.empty();
                });
    }
}
