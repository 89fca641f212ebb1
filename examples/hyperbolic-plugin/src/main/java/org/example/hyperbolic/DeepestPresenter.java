package org.example.hyperbolic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.report.PageSection;
import org.bundlemix.report.Presenter;
import org.bundlemix.study.Analysis;

/** Presents the answer to {@link DeepestQuestion} in the headline, in the HTML report and in result.json. */
public final class DeepestPresenter implements Presenter<DeepestQuestion.Deepest> {
    @Override
    public String name() {
        return "deepest";
    }

    @Override
    public String description() {
        return "Tells which population reaches farthest";
    }

    @Override
    public Class<DeepestQuestion.Deepest> type() {
        return DeepestQuestion.Deepest.class;
    }

    @Override
    public Optional<String> sentence(DeepestQuestion.Deepest found, Analysis analysis) {
        return Optional.of("Population " + found.populations().get(found.place()) + " reaches deepest, to "
                + Texts.rounded(found.depths().get(found.place()), 3) + ".");
    }

    @Override
    public PageSection section(DeepestQuestion.Deepest found, Analysis analysis) {
        return PageSection.titled("How deep each population reaches")
                .withTable(
                        List.of("Population", "Greatest depth"),
                        IntStream.range(0, found.depths().size())
                                .mapToObj(p -> List.of(
                                        found.populations().get(p),
                                        Texts.rounded(found.depths().get(p), 3)))
                                .toList())
                .withMethods("An observation's depth is its distance from the origin.");
    }

    @Override
    public Map<String, Object> keys(DeepestQuestion.Deepest found, Analysis analysis) {
        return Map.of(
                "deepest",
                Map.of("population", found.populations().get(found.place())),
                "greatestDepths",
                found.depths());
    }
}
