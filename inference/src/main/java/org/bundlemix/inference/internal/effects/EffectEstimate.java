package org.bundlemix.inference.internal.effects;

import java.util.Optional;
import org.bundlemix.inference.Effect;

/**
 * The numbers behind a public {@link Effect}.
 *
 * @param beside in an interaction, the simple effect that this one is compared with
 * @param isMasked whether the winsorised values differ clearly while the plain means move the other way
 */
public record EffectEstimate(
        SummaryChange change, double adjustedPValue, Optional<SummaryChange> beside, boolean isMasked) {
    /** Returns this estimate with an angle's change followed along the series, including whole turns. */
    EffectEstimate alongTheRows() {
        return new EffectEstimate(change.alongTheRows(), adjustedPValue, beside, isMasked);
    }

    EffectEstimate withPValue(double pValue) {
        return new EffectEstimate(change, pValue, beside, isMasked);
    }
}
