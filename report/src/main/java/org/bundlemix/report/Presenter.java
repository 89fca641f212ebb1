package org.bundlemix.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bundlemix.api.Provider;
import org.bundlemix.formats.Content;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Question;

/**
 * Reports one class of findings. A presenter supplies the findings' sentences in the report's headline, their section
 * of the HTML page, their keys in {@code result.json} and their rows in {@code findings.csv}. Presenters are discovered
 * like any other {@link Provider}, so the answer to a plugin's {@link Question} appears in the results just as a
 * built-in answer does.
 *
 * @param <F> the class of the findings that this presenter reports
 */
public interface Presenter<F> extends Provider {
    /** Returns the class of the findings that this presenter reports. */
    Class<F> type();

    /**
     * Returns one or more complete sentences about the findings for the report's headline; by default, none. The
     * headline joins the sentences of all findings, in the order of the findings.
     */
    default Optional<String> sentence(F findings, Analysis analysis) {
        return Optional.empty();
    }

    /** Returns the section of the HTML report page that shows the findings; by default, an empty section. */
    default PageSection section(F findings, Analysis analysis) {
        return PageSection.NONE;
    }

    /**
     * Returns the entries that the findings add to {@code result.json}; by default, none. Each value must be a string,
     * a finite number, a boolean, or a list or map of such values. If earlier findings have already supplied a key,
     * their value is kept.
     */
    default Map<String, Object> keys(F findings, Analysis analysis) {
        return Map.of();
    }

    /** Returns the rows that the findings add to {@code findings.csv}, the strongest effect first; by default, none. */
    default List<FindingRow> rows(F findings, Analysis analysis) {
        return List.of();
    }

    /** Returns any additional output files for the findings, by file name; by default, none. */
    default Map<String, Content> files(F findings, Analysis analysis) {
        return Map.of();
    }
}
