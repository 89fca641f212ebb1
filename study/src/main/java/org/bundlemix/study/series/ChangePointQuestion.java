package org.bundlemix.study.series;

import java.util.function.Consumer;
import org.bundlemix.api.Message;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.Question;
import org.bundlemix.study.SeriesFindings;
import org.bundlemix.study.Settings;

/**
 * Finds the change points in a series of populations, by running the study's
 * {@link Settings#withChangePoints E-divisive search} on the distances between their mixtures.
 */
public final class ChangePointQuestion implements Question<SeriesFindings> {
    /** Creates the search for change points, which takes its options from the study's settings. */
    public ChangePointQuestion() {}

    @Override
    public SeriesFindings answer(ComparedPopulations compared, Consumer<Message> warnings) {
        SeriesFindings findings = new SeriesSearch(compared.settings()).of(compared);
        findings.segmentation().messages().forEach(warnings);
        return findings;
    }
}
