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

/** Asks which terms of a design explain the distances. The population is the replicate, and sizes are made equal as for a series. */
public final class DesignQuestion implements Question<GroupFindings> {
    private final Anova design;

    /** Creates the question. The sheet's rows are matched with the populations by name. */
    public DesignQuestion(Anova design) {
        this.design = design;
    }

    @Override
    public GroupFindings answer(ComparedPopulations compared, Consumer<Message> warnings) {
        if (!compared.hasObservations()) {
            throw new BadInputException("a design needs the populations themselves; give these distances to Anova");
        }
        Settings settings = compared.settings();
        Anova all = design.on(compared.names(), warning -> warnings.accept(Message.of(warning)));
        TestedMixtures tested = settings.equalSizes()
                ? TestedMixtures.atOneSize(compared, kept -> canTest(all, Indices.select(compared.names(), kept)))
                : TestedMixtures.asTheyAre(compared);
        MessageTexts.plain(tested.warnings())
                .forEach(warning -> warnings.accept(
                        Message.of(warning, " (this concerns the table of distances alone, and not the profiles)")));
        List<String> names = Indices.select(compared.names(), tested.populations());
        Anova kept = onTested(all, names, tested);
        AnovaTable table = kept.run(tested.matrices(compared), settings.seed());
        table.messages().forEach(warnings);
        MixtureSet mixtures = compared.mixtures();
        List<ShareDifference> shares = mixtures.sharesComponents()
                        && mixtures.model().filter(tested::follow).isPresent()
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
            return design.on(names, saidAlready -> {}).sheet().rows().equals(names);
        } catch (BadInputException tooFew) {
            return false;
        }
    }

    private static Anova onTested(Anova all, List<String> names, TestedMixtures tested) {
        try {
            return all.on(names, saidAlready -> {});
        } catch (BadInputException e) {
            throw e.at(String.join("; ", tested.warnings()) + "; and without those");
        }
    }
}
