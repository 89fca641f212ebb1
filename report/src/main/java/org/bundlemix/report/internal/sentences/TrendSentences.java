package org.bundlemix.report.internal.sentences;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.FindingRow;
import org.bundlemix.report.internal.figures.TraitPlots;
import org.bundlemix.study.Analysis;

/**
 * Describes the trend of a series in words. It claims breaks only if they are significant against autocorrelated noise,
 * and reports no change only if the test of exchangeability does not reject.
 *
 * @param level the significance level
 * @param hasTraits whether the manifold defines any traits
 */
public record TrendSentences(Course course, List<String> names, double level, boolean hasTraits) {
    /** Up to this many breaks are named. More are only counted. */
    private static final int MAX_NAMED = 4;

    /** One part of the trend with its effects: a break, or the drift if {@code at} is empty. */
    public record Part(Optional<Course.Break> at, List<Effect> effects) {}

    public static TrendSentences of(Course course, Analysis analysis) {
        return new TrendSentences(
                course,
                analysis.distances().names(),
                analysis.compared().settings().changePoints().significance(),
                !analysis.compared().hasObservations()
                        || analysis.compared().profiles().hasTraits());
    }

    /**
     * Returns the parts of the trend that have effects, starting with those that have a significant effect. Breaks are
     * ordered from the narrowest confidence interval, and the drift follows them. If the drift merely levels off at its
     * break, the drift comes first.
     */
    public List<Part> parts() {
        Stream<Part> breaks = course.breaks().stream()
                .sorted(Comparator.comparingInt(at -> at.upper() - at.lower()))
                .map(at -> new Part(Optional.of(at), EffectWords.listed(Effect.among(at.differences()), level)));
        return (levelsOff() ? Stream.concat(Stream.of(drift()), breaks) : Stream.concat(breaks, Stream.of(drift())))
                .filter(part -> !part.effects.isEmpty())
                .sorted(Comparator.comparing(
                        part -> EffectWords.significant(part.effects, level).isEmpty()))
                .toList();
    }

    /**
     * Returns the drift with its effects. If the series is only autocorrelated noise, the difference between its ends
     * means little, so the most autocorrelated measurement comes first.
     */
    private Part drift() {
        List<Effect> effects = Effect.among(course.drift());
        if (course.shape() == Course.Shape.WANDERING) {
            double[] roughness = effects.stream()
                    .mapToDouble(effect -> vonNeumannRatio(effect.values()))
                    .toArray();
            effects = Indices.select(effects, Indices.sortedBy(roughness.length, e -> roughness[e]));
        }
        return new Part(Optional.empty(), EffectWords.listed(effects, level));
    }

    /**
     * Returns von Neumann's ratio, which is about 2 for independent values and smaller for positively autocorrelated
     * ones. The result is infinite if the values are constant, or if half or more are missing.
     */
    private static double vonNeumannRatio(double[] values) {
        double[] present = Arrays.stream(values).filter(Double::isFinite).toArray();
        double mean = Arrays.stream(present).average().orElse(0);
        double sumOfSquares =
                Arrays.stream(present).map(value -> Math.pow(value - mean, 2)).sum();
        double squaredDifferences = IntStream.range(1, present.length)
                .mapToDouble(t -> Math.pow(present[t] - present[t - 1], 2))
                .sum();
        // A type that occurs in few populations could have the smallest ratio by chance, so it is excluded.
        return sumOfSquares > 0 && 2 * present.length > values.length
                ? squaredDifferences / sumOfSquares
                : Double.POSITIVE_INFINITY;
    }

    public List<FindingRow> rows() {
        return parts().stream()
                .flatMap(part -> part.effects.stream()
                        .map(effect -> part.at
                                .map(at -> FindingRows.of("break", at.name(), "", effect, level))
                                .orElseGet(() -> FindingRow.of("drift", effect, level))))
                .toList();
    }

    public String sentence() {
        String subject = "The series of " + names.size() + " populations ";
        if (course.order().views().isEmpty()) {
            return subject + "was not tested for a change, because it is too short or varies too little.";
        }
        String order = EffectWords.pValue(course.order().pValue());
        if (course.order().pValue() > level) {
            return subject + "shows no significant change (" + order + ")." + tooShort()
                    + (course.breaks().isEmpty()
                            ? ""
                            : " The "
                                    + (course.breaks().size() == 1 ? "requested break falls" : "requested breaks fall")
                                    + " at " + breaks() + ".");
        }
        String beyondNoise = EffectWords.pValue(course.wanderingPValue());
        List<Effect> effects = parts().stream().findFirst().map(Part::effects).orElse(List.of());
        if (course.isClaimed()) {
            return subject + predicate() + " (" + beyondNoise + interval() + ")" + changes()
                    + Sentences.ofSize(effects, level, " too")
                    + returns()
                    + (course.leavesWandering() ? " The residuals around this trend are autocorrelated." : "");
        }
        return subject + "is not exchangeable (" + order + "), "
                + (course.shape() == Course.Shape.WANDERING
                        ? "but no break or drift can be distinguished from autocorrelated noise."
                        : "and "
                                + (course.breaks().isEmpty()
                                        ? "a smooth trend describes"
                                        : course.breaks().size() == 1
                                                ? "a break at " + breaks() + " describes"
                                                : "breaks at " + breaks() + " describe")
                                + " it best, but autocorrelated noise could have produced such a pattern ("
                                + beyondNoise + ").")
                + effects.stream()
                        .findFirst()
                        .filter(first -> Double.isFinite(vonNeumannRatio(first.values())))
                        .map(first -> " As a description, and not a significant finding: "
                                + (course.shape() == Course.Shape.WANDERING
                                        ? EffectWords.range(first, names)
                                        : EffectWords.description(first))
                                + ".")
                        .orElse("");
    }

    private String predicate() {
        if (course.breaks().isEmpty()) {
            return valuesOfDrift()
                    .map(values -> TrendForm.of(course, values))
                    .orElse(TrendForm.GRADUAL)
                    .predicate();
        }
        boolean onlyBends = course.shape() == Course.Shape.LINES
                && significantParts().stream()
                        .map(part -> part.at.isPresent())
                        .distinct()
                        .toList()
                        .equals(List.of(false));
        return (levelsOff() ? "levels off at " : onlyBends ? "changes its slope at " : "changes at ") + breaks();
    }

    /** Describes the strongest effect at each of the first few breaks, and then the strongest effect of any drift. */
    private String changes() {
        List<Part> significant = significantParts();
        if (significant.isEmpty() || levelsOff() || course.breaks().isEmpty()) {
            return Sentences.strongest(
                            parts().stream().findFirst().map(Part::effects).orElse(List.of()), level, hasTraits)
                    + "."
                    + (course.shape() == Course.Shape.LINES
                                    && significant.isEmpty()
                                    && !course.breaks().isEmpty()
                            ? " Each segment of the series has its own slope."
                            : "");
        }
        StringBuilder text = new StringBuilder();
        Function<Part, String> strongest =
                part -> EffectWords.sentence(
                                EffectWords.significant(part.effects, level).get(0), level) + ".";
        significant.stream()
                .filter(part -> part.at.isPresent())
                .limit(Sentences.MAX_NAMED)
                .forEach(part -> text.append(
                                course.breaks().size() == 1
                                        ? ": "
                                        : (text.isEmpty() ? ". At " : " At ")
                                                + part.at.orElseThrow().name() + ", ")
                        .append(strongest.apply(part)));
        if (course.shape() == Course.Shape.LINES) {
            text.append(text.isEmpty() ? "." : "")
                    .append(significant.stream()
                            .filter(part -> part.at.isEmpty())
                            .findFirst()
                            .map(part -> " Within a segment, " + strongest.apply(part))
                            .orElse(" Each segment of the series has its own slope."));
        }
        return text.toString();
    }

    private List<Part> significantParts() {
        return parts().stream()
                .filter(part -> !EffectWords.significant(part.effects, level).isEmpty())
                .toList();
    }

    private boolean levelsOff() {
        return valuesOfDrift()
                .filter(values -> TrendForm.levelsOffAtItsBreak(course, values))
                .isPresent();
    }

    /** Returns each population's value of the drift's strongest significant measurement, if there is one. */
    private Optional<double[]> valuesOfDrift() {
        return EffectWords.significant(Effect.among(course.drift()), level).stream()
                .findFirst()
                .map(TraitPlots::averaged);
    }

    /** Returns the label of a state of the series: a letter from A to Z, or a number after the first 26. */
    public static String state(int number) {
        return number < 26 ? Character.toString('A' + number) : Integer.toString(number + 1);
    }

    public String range(Course.Break at) {
        return at.lower() == at.upper()
                ? names.get(at.lower()) + " alone"
                : names.get(at.lower()) + " to " + names.get(at.upper());
    }

    /**
     * Returns a caveat if the series is too short for any step to be significant, and otherwise an empty string. Of the
     * C(n, n / 2) ways to split n populations into two halves, 2 show a step in the middle as clearly as the data do.
     */
    private String tooShort() {
        int count = names.size();
        double ways = 1;
        for (int k = 1; k <= count / 2 && ways * level < 2; k++) {
            ways *= (count - k + 1.0) / k;
        }
        return ways * level >= 2
                ? ""
                : " The series is too short to tell: even a very large step would not be significant, because " + count
                        + " populations in random order show an equally clear step " + Texts.rounded(200 / ways, 2)
                        + "% of the time.";
    }

    private String breaks() {
        List<String> at = course.breaks().stream().map(Course.Break::name).toList();
        return at.size() > MAX_NAMED ? at.size() + " places" : Sentences.listed(at, "and", "places");
    }

    private String interval() {
        return course.breaks().size() == 1
                ? "; 95% interval " + range(course.breaks().get(0))
                : "";
    }

    private String returns() {
        List<Integer> states = Stream.concat(
                        Stream.of(0), course.breaks().stream().map(Course.Break::state))
                .toList();
        return Set.copyOf(states).size() == states.size()
                ? ""
                : states.size() > 2 * MAX_NAMED
                        ? " The series moves back and forth among "
                                + Set.copyOf(states).size() + " distinct levels."
                        : " The series returns to an earlier level: with one letter for each level, its segments are "
                                + states.stream().map(TrendSentences::state).collect(Collectors.joining(", ")) + ".";
    }
}
