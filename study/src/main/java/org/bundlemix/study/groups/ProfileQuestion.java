package org.bundlemix.study.groups;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.bundlemix.api.Message;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.View;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.inference.Evidence;
import org.bundlemix.inference.ProfileTest;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.Question;
import org.bundlemix.study.internal.warnings.UnequalDepth;

/** Asks which terms of a design matter and what differs by them, by the {@link ProfileTest} over the study's views. */
public final class ProfileQuestion implements Question<ProfileFindings> {
    /** Where units are the replicates, more of them than this are hardly units, and more populations have too many pairs to read. */
    private static final int MOST_UNITS = 2000;

    private static final int MOST_FOR_PAIRS = 5;

    private final Anova design;

    /** Creates the question. The sheet's rows are matched with the populations by name. */
    public ProfileQuestion(Anova design) {
        this.design = design;
    }

    /** Returns the same question for populations with no design, whose units are then the replicates. It has no answer without those. */
    public static Question<Optional<ProfileFindings>> ofUnits() {
        return (compared, warnings) -> {
            int count = compared.names().size();
            if (!compared.hasObservations() || count < 2 || compared.views().equals(Set.of(View.MW2))) {
                return Optional.empty();
            }
            return compared.profilesOfUnits()
                    .filter(units -> units.populations().size() > count
                            && units.populations().size() <= MOST_UNITS)
                    .map(units -> {
                        EDivisive tests = compared.settings().changePoints();
                        Anova plain = Anova.of(
                                        Sheet.of("the units", units.profiles().names())
                                                .withFactor("population", units.populations()),
                                        "population")
                                .withPermutations(tests.permutations())
                                .withSignificance(tests.significance());
                        Anova design = count <= MOST_FOR_PAIRS ? plain.withContrasts() : plain;
                        return new ProfileFindings(
                                units.profiles(),
                                design,
                                ProfileTest.of(design)
                                        .withViews(compared.views())
                                        .run(
                                                new Evidence(units.profiles(), Optional.empty()),
                                                compared.settings().seed()));
                    });
        };
    }

    @Override
    public ProfileFindings answer(ComparedPopulations compared, Consumer<Message> warnings) {
        ProfileTest test = ProfileTest.of(design).withViews(compared.views());
        Evidence evidence = new Evidence(compared.profiles(), Optional.of(compared.distances()));
        long seed = compared.settings().seed();
        List<TermFinding> terms =
                (compared.settings().equalSizes() ? test.withDraws(compared::evidenceAt) : test).run(evidence, seed);
        test.warnings(evidence, terms, seed).forEach(warnings);
        UnequalDepth.ofPopulations(design, compared).forEach(warnings);
        terms.stream()
                .filter(term -> !term.wasTested())
                .forEach(term -> warnings.accept(Message.of(
                        "nothing in the views that were chosen varies, so '" + term.term() + "' was not tested")));
        return new ProfileFindings(compared.profiles(), design.on(compared.names(), saidWithTheTerms -> {}), terms);
    }
}
