package org.bundlemix.study.groups;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.internal.MessageTexts;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.ShareDifference;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.GroupFindings;
import org.bundlemix.study.Question;
import org.bundlemix.study.Settings;
import org.bundlemix.study.internal.fitting.TestedMixtures;

/**
 * Tests the terms of a design by PERMANOVA on the distances between the populations' mixtures. Each population is one
 * replicate. By default the populations are first subsampled to {@link Settings#withEqualSizes equal sizes}.
 */
public final class DesignQuestion implements Question<GroupFindings> {
    private final Anova design;

    /**
     * Creates a PERMANOVA of {@code design}. The rows of the design's sample sheet are matched to the populations by
     * name.
     */
    public DesignQuestion(Anova design) {
        this.design = design;
    }

    @Override
    public GroupFindings answer(ComparedPopulations compared, Consumer<Message> warnings) {
        if (!compared.hasObservations()) {
            throw new BadInputException(
                    "a study needs the populations' observations to test a design, but only their mixtures were given; to test the distances alone, pass them to Anova.run");
        }
        Settings settings = compared.settings();
        Anova all = design.on(compared.names(), warning -> warnings.accept(Message.of(warning)));
        TestedMixtures tested = settings.equalSizes()
                ? TestedMixtures.atEqualSizes(compared, kept -> canTest(all, Indices.select(compared.names(), kept)))
                : TestedMixtures.atFullSizes(compared);
        MessageTexts.plain(tested.warnings())
                .forEach(
                        warning -> warnings.accept(
                                Message.of(
                                        warning,
                                        " (this warning concerns only the PERMANOVA of the distances, and not the omnibus test of the populations' features)")));
        List<String> names = Indices.select(compared.names(), tested.populations());
        Anova kept = onTested(all, names, tested);
        AnovaTable table = kept.run(tested.matrices(compared), settings.seed());
        table.messages().forEach(warnings);
        MixtureSet mixtures = compared.mixtures();
        List<ShareDifference> shares = mixtures.sharesComponents()
                        && mixtures.model().filter(tested::matchComponentsOf).isPresent()
                ? kept.shares(
                        mixtures.withMixtures(names, Indices.select(mixtures.mixtures(), tested.populations())),
                        tested.draws(),
                        settings.seed())
                : List.of();
        return new GroupFindings(
                all,
                table,
                shares,
                DesignBaselines.of(compared, tested, kept),
                settings.equalSizes() ? OptionalInt.of(tested.size()) : OptionalInt.empty(),
                tested.draws().size());
    }

    private static boolean canTest(Anova design, List<String> names) {
        try {
            return design.on(names, alreadyReported -> {}).sheet().rows().equals(names);
        } catch (BadInputException tooFew) {
            return false;
        }
    }

    private static Anova onTested(Anova all, List<String> names, TestedMixtures tested) {
        try {
            return all.on(names, alreadyReported -> {});
        } catch (BadInputException e) {
            throw e.at(
                    String.join("; ", tested.warnings()) + "; without those populations, the design cannot be tested");
        }
    }
}
