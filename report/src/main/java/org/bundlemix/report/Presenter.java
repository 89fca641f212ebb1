package org.bundlemix.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bundlemix.api.Provider;
import org.bundlemix.formats.Content;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Question;

/**
 * Writes the findings of an analysis into its output files, for findings of one Java class. A presenter supplies
 * sentences for the report's opening summary, a section of the HTML page, entries for {@code result.json} and rows for
 * {@code findings.csv}. Presenters are discovered like any other {@link Provider}, so the answer to a plugin's {@link
 * Question} appears in the results just as a built-in answer does.
 *
 * @param <F> the class of the findings that this presenter reports
 */
public interface Presenter<F> extends Provider {
    /** Returns the class of the findings that this presenter reports. */
    Class<F> type();

    /**
     * Returns one or more complete sentences about the findings for the report's headline; by default, none. The
     * headline is the report's opening summary. It joins the sentences from all presenters, in the order in which the
     * analysis lists its findings.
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
     * a finite number, a boolean, or a list or map of such values. If two findings of one analysis supply the same key,
     * the value from the earlier one is kept.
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
