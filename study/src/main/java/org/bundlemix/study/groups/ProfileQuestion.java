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
import org.bundlemix.study.internal.warnings.UnequalSamplingDepth;

/**
 * Tests each term of a design, and identifies the features that differ, by running the omnibus {@link ProfileTest} on
 * the study's views (families of features).
 */
public final class ProfileQuestion implements Question<ProfileFindings> {
    /**
     * With more units than this, they are too fine to serve as replicates. With more populations than
     * {@link #MAX_POPULATIONS_FOR_PAIRS}, the pairwise contrasts are too many to read.
     */
    private static final int MAX_UNITS = 2000;

    private static final int MAX_POPULATIONS_FOR_PAIRS = 5;

    private final Anova design;

    /**
     * Creates the omnibus test of {@code design}. The rows of the design's sample sheet are matched to the populations
     * by name.
     */
    public ProfileQuestion(Anova design) {
        this.design = design;
    }

    /**
     * Returns an omnibus test of whether the populations differ, for a study that has no experimental design. The
     * replicates are the sampling units within each population, such as dishes or days. The test needs a unit for every
     * observation, more units than populations, and at most 2,000 units. Otherwise its answer is empty.
     */
    public static Question<Optional<ProfileFindings>> ofUnits() {
        return (compared, warnings) -> {
            int count = compared.names().size();
            if (!compared.hasObservations() || count < 2 || compared.views().equals(Set.of(View.MW2))) {
                return Optional.empty();
            }
            return compared.profilesOfUnits()
                    .filter(units -> units.populations().size() > count
                            && units.populations().size() <= MAX_UNITS)
                    .map(units -> {
                        EDivisive tests = compared.settings().changePoints();
                        Anova plain = Anova.of(
                                        Sheet.of("the units", units.profiles().names())
                                                .withFactor("population", units.populations()),
                                        "population")
                                .withPermutations(tests.permutations())
                                .withSignificance(tests.significance());
                        Anova design = count <= MAX_POPULATIONS_FOR_PAIRS ? plain.withContrasts() : plain;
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
        UnequalSamplingDepth.ofPopulations(design, compared).forEach(warnings);
        terms.stream()
                .filter(term -> !term.wasTested())
                .forEach(term -> warnings.accept(Message.of(
                        "none of the features chosen for testing varies between the replicates, so the design's term '"
                                + term.term() + "' was not tested")));
        return new ProfileFindings(compared.profiles(), design.on(compared.names(), reportedWithTheTerms -> {}), terms);
    }
}
