package org.bundlemix.inference.internal.effects;

import java.util.Optional;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.internal.design.TermModel;

/**
 * One contrast within a term: a simple effect or, in an interaction, the difference between two simple effects.
 *
 * @param effect the simple effect that is reported
 * @param modelled the effect that a {@link Difference} estimates. It equals {@code effect}, except where a fitted line
 *     is reported by the raw means at its two ends
 * @param referenceEffect in an interaction, the simple effect that is subtracted from {@code effect}
 * @param level the compared level, as in {@link Difference#level}
 * @param against the reference level, as in {@link Difference#against}
 * @param column the regressor, within the term's subspace, whose coefficient is this contrast (per unit, for a
 *     covariate)
 */
public record EffectContrast(
        SimpleEffect effect,
        SimpleEffect modelled,
        Optional<SimpleEffect> referenceEffect,
        String level,
        String against,
        double[] column) {
    /** Returns the contrast, or an empty value if it is not estimable or is orthogonal to the term's subspace. */
    static Optional<EffectContrast> of(
            SimpleEffect effect,
            Optional<SimpleEffect> referenceEffect,
            String level,
            String against,
            TermModel model) {
        return effect.contrast()
                .flatMap(weights -> referenceEffect.isEmpty()
                        ? Optional.of(weights)
                        : referenceEffect.get().contrast().map(other -> Vectors.sum(weights, -1, other)))
                .flatMap(contrast -> {
                    double[] projected = Matrices.applyTransposed(
                            model.termBasis(), Matrices.apply(model.termBasis(), contrast), model.rows());
                    return Vectors.norm(projected) > 1e-8 * Vectors.norm(contrast)
                            ? Optional.of(new EffectContrast(
                                    effect,
                                    effect,
                                    referenceEffect,
                                    level,
                                    against,
                                    Vectors.scaled(projected, effect.span() / Vectors.dot(projected, projected))))
                            : Optional.empty();
                });
    }
}
