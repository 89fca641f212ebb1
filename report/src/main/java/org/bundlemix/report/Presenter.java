package org.bundlemix.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bundlemix.api.Provider;
import org.bundlemix.formats.Content;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Question;

/**
 * Tells one type of findings: its sentence in the headline, its section of the page, its keys in {@code result.json} and its rows in
 * {@code findings.csv}. It is found like any {@link Provider}, so a plugin's {@link Question} reaches the results as a built-in one does.
 *
 * @param <F> the type of the findings
 */
public interface Presenter<F> extends Provider {
    /** Returns the type that it tells. */
    Class<F> type();

    /** Returns one or more whole sentences. The headline is those of all findings, in their order. */
    default Optional<String> sentence(F findings, Analysis analysis) {
        return Optional.empty();
    }

    /** Returns its part of the page. */
    default PageSection section(F findings, Analysis analysis) {
        return PageSection.NONE;
    }

    /** Returns keys whose values are texts, finite numbers, booleans, or lists and maps of those. A key that earlier findings have is left to them. */
    default Map<String, Object> keys(F findings, Analysis analysis) {
        return Map.of();
    }

    /** Returns its rows, the strongest first. */
    default List<FindingRow> rows(F findings, Analysis analysis) {
        return List.of();
    }

    /** Returns files of its own, by name. */
    default Map<String, Content> files(F findings, Analysis analysis) {
        return Map.of();
    }
}
