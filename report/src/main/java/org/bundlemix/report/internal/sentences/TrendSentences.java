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
 * The trend of a series in words. It claims breaks only if autocorrelated noise could not have made them, and no change only if the test of exchangeability accepts.
 *
 * @param hasTraits false for a manifold that names none
 */
public record TrendSentences(Course course, List<String> names, double level, boolean hasTraits) {
    /** More breaks than this are counted, and not named. */
    private static final int MOST_NAMED = 4;

    /** A break, or the drift, with its effects. */
    public record Place(Optional<Course.Break> at, List<Effect> effects) {}

    public static TrendSentences of(Course course, Analysis analysis) {
        return new TrendSentences(
                course,
                analysis.distances().names(),
                analysis.compared().settings().changePoints().significance(),
                !analysis.compared().hasObservations()
                        || analysis.compared().profiles().hasTraits());
    }

    /**
     * Returns those that have a named effect first: the breaks, the most sharply placed first, and then any drift. A break at which a drift only
     * levels off comes after it.
     */
    public List<Place> places() {
        Stream<Place> breaks = course.breaks().stream()
                .sorted(Comparator.comparingInt(at -> at.upper() - at.lower()))
                .map(at -> new Place(Optional.of(at), EffectWords.listed(Effect.among(at.differences()), level)));
        return (levelsOff() ? Stream.concat(Stream.of(drift()), breaks) : Stream.concat(breaks, Stream.of(drift())))
                .filter(place -> !place.effects.isEmpty())
                .sorted(Comparator.comparing(
                        place -> EffectWords.named(place.effects, level).isEmpty()))
                .toList();
    }

    /** With no trend the ends say little, so what is most autocorrelated comes first. */
    private Place drift() {
        List<Effect> effects = Effect.among(course.drift());
        if (course.shape() == Course.Shape.WANDERING) {
            double[] roughness = effects.stream()
                    .mapToDouble(effect -> vonNeumannRatio(effect.values()))
                    .toArray();
            effects = Indices.select(effects, Indices.sortedBy(roughness.length, e -> roughness[e]));
        }
        return new Place(Optional.empty(), EffectWords.listed(effects, level));
    }

    /** It is about 2 for independent values and less for autocorrelated ones. Values that do not vary have none. */
    private static double vonNeumannRatio(double[] values) {
        double[] present = Arrays.stream(values).filter(Double::isFinite).toArray();
        double mean = Arrays.stream(present).average().orElse(0);
        double squares =
                Arrays.stream(present).map(value -> Math.pow(value - mean, 2)).sum();
        double steps = IntStream.range(1, present.length)
                .mapToDouble(t -> Math.pow(present[t] - present[t - 1], 2))
                .sum();
        // A type that few populations have would win by chance.
        return squares > 0 && 2 * present.length > values.length ? steps / squares : Double.POSITIVE_INFINITY;
    }

    public List<FindingRow> rows() {
        return places().stream()
                .flatMap(place -> place.effects.stream()
                        .map(effect -> place.at
                                .map(at -> FindingRows.of("break", at.name(), "", effect, level))
                                .orElseGet(() -> FindingRow.of("drift", effect, level))))
                .toList();
    }

    public String sentence() {
        String subject = "The series of " + names.size() + " populations ";
        if (course.order().views().isEmpty()) {
            return subject + "is too short or too uniform to seek a change in.";
        }
        String order = EffectWords.pValue(course.order().pValue());
        if (course.order().pValue() > level) {
            return subject + "shows no significant change (" + order + ")." + tooShort()
                    + (course.breaks().isEmpty()
                            ? ""
                            : " The "
                                    + (course.breaks().size() == 1
                                            ? "break that was asked for falls"
                                            : "breaks that were asked for fall")
                                    + " at " + breaks() + ".");
        }
        String beyondNoise = EffectWords.pValue(course.wanderingPValue());
        List<Effect> effects = places().stream().findFirst().map(Place::effects).orElse(List.of());
        if (course.isClaimed()) {
            return subject + predicate() + " (" + beyondNoise + interval() + ")" + changes()
                    + Sentences.ofSize(effects, level, " too")
                    + returns()
                    + (course.leavesWandering() ? " What is left is autocorrelated." : "");
        }
        return subject + "is not exchangeable (" + order + "), "
                + (course.shape() == Course.Shape.WANDERING
                        ? "but no break or drift can be told from autocorrelated noise."
                        : "and "
                                + (course.breaks().isEmpty()
                                        ? "a smooth trend describes"
                                        : course.breaks().size() == 1
                                                ? "a break at " + breaks() + " describes"
                                                : "breaks at " + breaks() + " describe")
                                + " it best, but autocorrelated noise could have done the same (" + beyondNoise + ").")
                + effects.stream()
                        .findFirst()
                        .filter(first -> Double.isFinite(vonNeumannRatio(first.values())))
                        .map(first -> " As a description only: "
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
                && namedPlaces().stream()
                        .map(place -> place.at.isPresent())
                        .distinct()
                        .toList()
                        .equals(List.of(false));
        return (levelsOff() ? "levels off at " : onlyBends ? "changes its slope at " : "changes at ") + breaks();
    }

    /** Tells the strongest effect at each of the first few breaks, and then that of any drift. */
    private String changes() {
        List<Place> named = namedPlaces();
        if (named.isEmpty() || levelsOff() || course.breaks().isEmpty()) {
            return Sentences.strongest(
                            places().stream().findFirst().map(Place::effects).orElse(List.of()), level, hasTraits)
                    + "."
                    + (course.shape() == Course.Shape.LINES
                                    && named.isEmpty()
                                    && !course.breaks().isEmpty()
                            ? " Each segment has a slope of its own."
                            : "");
        }
        StringBuilder text = new StringBuilder();
        Function<Place, String> strongest = place ->
                EffectWords.sentence(EffectWords.named(place.effects, level).get(0), level) + ".";
        named.stream()
                .filter(place -> place.at.isPresent())
                .limit(Sentences.MOST_NAMED)
                .forEach(place -> text.append(
                                course.breaks().size() == 1
                                        ? ": "
                                        : (text.isEmpty() ? ". At " : " At ")
                                                + place.at.orElseThrow().name() + ", ")
                        .append(strongest.apply(place)));
        if (course.shape() == Course.Shape.LINES) {
            text.append(text.isEmpty() ? "." : "")
                    .append(named.stream()
                            .filter(place -> place.at.isEmpty())
                            .findFirst()
                            .map(place -> " Within a segment, " + strongest.apply(place))
                            .orElse(" Each segment has a slope of its own."));
        }
        return text.toString();
    }

    private List<Place> namedPlaces() {
        return places().stream()
                .filter(place -> !EffectWords.named(place.effects, level).isEmpty())
                .toList();
    }

    private boolean levelsOff() {
        return valuesOfDrift()
                .filter(values -> TrendForm.levelsOffAtItsBreak(course, values))
                .isPresent();
    }

    /** Returns each population's value of the measurement that is named first for the drift. */
    private Optional<double[]> valuesOfDrift() {
        return EffectWords.named(Effect.among(course.drift()), level).stream()
                .findFirst()
                .map(TraitPlots::averaged);
    }

    /** Returns a state's letter, or its number once the letters run out. */
    public static String state(int number) {
        return number < 26 ? Character.toString('A' + number) : Integer.toString(number + 1);
    }

    public String range(Course.Break at) {
        return at.lower() == at.upper()
                ? names.get(at.lower()) + " alone"
                : names.get(at.lower()) + " to " + names.get(at.upper());
    }

    /** A step in the middle is as plain in 2 of the C(n, n / 2) ways to deal the populations into two halves. */
    private String tooShort() {
        int count = names.size();
        double ways = 1;
        for (int k = 1; k <= count / 2 && ways * level < 2; k++) {
            ways *= (count - k + 1.0) / k;
        }
        return ways * level >= 2
                ? ""
                : " It is too short to tell: among " + count + " populations, chance alone puts a step in order "
                        + Texts.rounded(200 / ways, 2) + "% of the time, however large the step is.";
    }

    private String breaks() {
        List<String> at = course.breaks().stream().map(Course.Break::name).toList();
        return at.size() > MOST_NAMED ? at.size() + " places" : Sentences.listed(at, "and", "places");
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
                : states.size() > 2 * MOST_NAMED
                        ? " It moves among " + Set.copyOf(states).size() + " states."
                        : " It returns to an earlier level, so its states run "
                                + states.stream().map(TrendSentences::state).collect(Collectors.joining(", ")) + ".";
    }
}
