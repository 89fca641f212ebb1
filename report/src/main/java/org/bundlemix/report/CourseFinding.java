package org.bundlemix.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.Effect;
import org.bundlemix.study.Analysis;

/**
 * The trend of a series in words. It claims breaks only if autocorrelated noise could not have made them, and no change only if the test of exchangeability accepts.
 *
 * @param hasTraits false for a manifold that names none
 */
record CourseFinding(Course course, List<String> names, double level, boolean hasTraits) {
    /** More breaks than this are counted, and not named. */
    private static final int MOST_NAMED = 4;

    /** A break, or the drift, with its effects. */
    record Place(Optional<Course.Break> at, List<Effect> effects) {}

    static CourseFinding of(Course course, Analysis analysis) {
        return new CourseFinding(
                course,
                analysis.distances().names(),
                analysis.compared().settings().changePoints().significance(),
                !analysis.compared().hasObservations()
                        || analysis.compared().profiles().hasTraits());
    }

    /** Returns those that have a named effect first: any drift within segments, and then the breaks, the most sharply placed first. */
    List<Place> places() {
        return Stream.concat(
                        course.breaks().stream()
                                .sorted(Comparator.comparingInt(at -> at.upper() - at.lower()))
                                .map(at -> new Place(
                                        Optional.of(at), EffectWords.listed(Effect.among(at.differences()), level))),
                        Stream.of(new Place(Optional.empty(), EffectWords.listed(Effect.among(course.drift()), level))))
                .filter(place -> !place.effects.isEmpty())
                .sorted(Comparator.<Place, Boolean>comparing(
                                place -> EffectWords.named(place.effects, level).isEmpty())
                        .thenComparing(place -> place.at.isPresent() && course.shape() == Course.Shape.LINES))
                .toList();
    }

    List<FindingRow> rows() {
        return places().stream()
                .flatMap(place -> place.effects.stream()
                        .map(effect -> place.at
                                .map(at -> FindingRow.of("break", at.name(), "", effect, level))
                                .orElseGet(() -> FindingRow.of("drift", effect, level))))
                .toList();
    }

    String sentence() {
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
            boolean levelsOff = strongestValues()
                    .filter(values -> TrendForm.levelsOffAtItsBreak(course, values))
                    .isPresent();
            return subject
                    + (course.breaks().isEmpty()
                            ? form().predicate()
                            : (levelsOff ? "levels off at " : "changes at ") + breaks())
                    + " (" + beyondNoise + interval() + ")"
                    + Sentences.strongest(effects, level, hasTraits) + "."
                    + (course.breaks().isEmpty() || course.shape() == Course.Shape.STEPS || levelsOff
                            ? ""
                            : " Each segment has a slope of its own.")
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
                        .map(first -> " As a description only: " + EffectWords.description(first) + ".")
                        .orElse("");
    }

    /** Returns the form of a trend with no break, in the measurement that the sentence names first. */
    TrendForm form() {
        return strongestValues().map(values -> TrendForm.of(course, values)).orElse(TrendForm.GRADUAL);
    }

    private Optional<double[]> strongestValues() {
        return places().stream()
                .limit(1)
                .flatMap(place -> EffectWords.named(place.effects, level).stream())
                .map(Effect::values)
                .findFirst();
    }

    /** Returns a state's letter, or its number once the letters run out. */
    static String state(int number) {
        return number < 26 ? Character.toString('A' + number) : Integer.toString(number + 1);
    }

    String range(Course.Break at) {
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
                                + states.stream().map(CourseFinding::state).collect(Collectors.joining(", ")) + ".";
    }
}
