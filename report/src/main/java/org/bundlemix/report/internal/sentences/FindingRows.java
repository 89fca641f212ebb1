package org.bundlemix.report.internal.sentences;

import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.FindingRow;

/** Makes the rows of {@code findings.csv} from effects. */
public final class FindingRows {
    private FindingRows() {}

    public static FindingRow of(String term, String level, String against, Effect effect, double significance) {
        return new FindingRow(
                term,
                level,
                against,
                effect.measured().type(),
                Texts.word(effect.statistic()),
                effect.summary().name(),
                effect.summary().unit(),
                effect.from(),
                effect.to(),
                effect.isRatio() ? "ratio" : "difference",
                effect.change(),
                effect.lower(),
                effect.upper(),
                effect.adjustedPValue(),
                EffectWords.sentence(effect, significance));
    }
}
