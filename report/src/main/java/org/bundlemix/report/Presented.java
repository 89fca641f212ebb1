package org.bundlemix.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Provider;
import org.bundlemix.formats.Content;
import org.bundlemix.study.Analysis;

/** One findings object of an analysis, paired with the presenter for its class. */
record Presented<F>(Presenter<F> presenter, F findings, Analysis analysis) {
    /**
     * Pairs each findings object of an analysis with its presenter, in order. Two presenters for the same findings are
     * an error, so a plugin cannot replace a built-in presenter.
     */
    static List<Presented<?>> of(Analysis analysis) {
        List<Presenter<?>> presenters = new ArrayList<>();
        for (Provider provider : analysis.compared().settings().plugins().providers(Presenter.class)) {
            presenters.add((Presenter<?>) provider);
        }
        return analysis.allFindings().stream()
                .<Presented<?>>map(findings -> {
                    List<Presenter<?>> own = presenters.stream()
                            .filter(presenter -> presenter.type().isInstance(findings))
                            .toList();
                    if (own.size() > 1) {
                        throw new BadInputException(
                                "the presenters '" + own.get(0).name() + "' and '"
                                        + own.get(1).name() + "' both handle findings of the class "
                                        + findings.getClass().getName()
                                        + ", but only one presenter may do so; leave one plugin out");
                    }
                    return own.isEmpty()
                            ? of(new Presenters.AsText(), findings, analysis)
                            : of(own.get(0), findings, analysis);
                })
                .toList();
    }

    private static <F> Presented<F> of(Presenter<F> presenter, Object findings, Analysis analysis) {
        return new Presented<>(presenter, presenter.type().cast(findings), analysis);
    }

    Optional<String> sentence() {
        return presenter.sentence(findings, analysis);
    }

    PageSection section() {
        return presenter.section(findings, analysis);
    }

    Map<String, Object> keys() {
        return presenter.keys(findings, analysis);
    }

    List<FindingRow> rows() {
        return presenter.rows(findings, analysis);
    }

    Map<String, Content> files() {
        return presenter.files(findings, analysis);
    }
}
