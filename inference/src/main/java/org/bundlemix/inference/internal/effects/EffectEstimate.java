package org.bundlemix.inference.internal.effects;

import java.util.Optional;
import org.bundlemix.inference.Effect;

/**
 * The numbers behind a public {@link Effect}.
 *
 * @param referenceEffect in an interaction, the simple effect that this one is compared with
 * @param isMasked whether the winsorised values differ significantly while the raw means differ in the opposite
 *     direction
 */
public record EffectEstimate(
        SummaryChange change, double adjustedPValue, Optional<SummaryChange> referenceEffect, boolean isMasked) {
    /**
     * Returns this estimate with the change in an angle unwrapped along the series, so that it includes whole turns.
     */
    EffectEstimate withUnwrappedAngles() {
        return new EffectEstimate(change.withUnwrappedAngles(), adjustedPValue, referenceEffect, isMasked);
    }

    EffectEstimate withPValue(double pValue) {
        return new EffectEstimate(change, pValue, referenceEffect, isMasked);
    }
}
