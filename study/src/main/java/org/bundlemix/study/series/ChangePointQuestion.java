package org.bundlemix.study.series;

import java.util.function.Consumer;
import org.bundlemix.api.Message;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.Question;
import org.bundlemix.study.SeriesFindings;
import org.bundlemix.study.Settings;

/** Asks where a series of populations changes, by the study's {@link Settings#withChangePoints search} on its metric. */
public final class ChangePointQuestion implements Question<SeriesFindings> {
    /** Creates the question. */
    public ChangePointQuestion() {}

    @Override
    public SeriesFindings answer(ComparedPopulations compared, Consumer<Message> warnings) {
        SeriesFindings findings = new SeriesSearch(compared.settings()).of(compared);
        findings.segmentation().messages().forEach(warnings);
        return findings;
    }
}
