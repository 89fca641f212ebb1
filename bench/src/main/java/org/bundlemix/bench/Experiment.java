package org.bundlemix.bench;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sheet;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.bundlemix.study.groups.ProfileQuestion;

/**
 * A simulated experiment: generated populations, a design, and the one term of the design whose test is examined.
 *
 * @param populations generates the populations, each named after its row of the sheet
 */
record Experiment(
        String name,
        Settings settings,
        Anova design,
        String term,
        Function<RandomGenerator, List<Population>> populations) {
    static final double LEVEL = 0.05;
    static final Settings FLAT = Settings.of("euclidean");

    /** Returns a sample sheet with the factors a and b, whose levels in each row are given by the two functions. */
    static Sheet sheet(int rows, IntUnaryOperator a, IntUnaryOperator b) {
        Function<IntUnaryOperator, List<String>> levels = level -> IntStream.range(0, rows)
                .mapToObj(row -> "level " + level.applyAsInt(row))
                .toList();
        return Sheet.of(
                        "the sheet",
                        IntStream.range(0, rows).mapToObj(Integer::toString).toList())
                .withFactor("a", levels.apply(a))
                .withFactor("b", levels.apply(b));
    }

    /**
     * Returns a two-group experiment, with {@code first} populations drawn from {@code before} and {@code second}
     * populations drawn from {@code after}.
     */
    static Experiment ofGroups(String name, int first, Trials before, int second, Trials after) {
        return of(
                name,
                Anova.of(sheet(first + second, p -> p < first ? 0 : 1, p -> 0), "a"),
                "a",
                p -> p < first ? before : after);
    }

    static Experiment of(String name, Anova design, String term, IntFunction<Trials> trials) {
        return new Experiment(
                name,
                FLAT,
                design,
                term,
                random -> IntStream.range(0, design.sheet().rows().size())
                        .mapToObj(p -> trials.apply(p).population(Integer.toString(p), random))
                        .toList());
    }

    ComparedPopulations compared(long seed) {
        // Many runs execute in parallel, so each one uses a single thread.
        Study study = Study.of(
                settings.withDesign(design).withSeed(seed).withThreads(1).withPlugins(Generated.PLUGINS));
        return study.compare(study.fit(populations.apply(Calibration.data(seed))));
    }

    TermFinding finding(ComparedPopulations compared) {
        return compared.ask(new ProfileQuestion(design)).terms().stream()
                .filter(each -> each.term().equals(term))
                .findFirst()
                .orElseThrow();
    }

    static List<Difference> named(TermFinding finding) {
        return finding.differences().stream()
                .filter(each -> each.adjustedPValue() <= LEVEL)
                .toList();
    }
}
