package org.bundlemix.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.Difference;

/** The course of a series in words. It claims breaks only if wandering could not have made them, and no change only if the order does not matter. */
record CourseFinding(Course course, List<String> names, double level) {
    /** More breaks than this are counted, and not named. */
    private static final int MOST_NAMED = 4;

    String sentence() {
        String subject = "The series of " + names.size() + " populations ";
        String order =
                DifferenceWords.evidence(course.order().pValue(), course.order().views(), strongest());
        if (course.order().views().isEmpty()) {
            return subject + "is too short or too uniform to seek a change in.";
        }
        if (course.order().pValue() > level) {
            return subject + "shows no significant change: its order does not matter ("
                    + DifferenceWords.pValue(course.order().pValue()) + ")."
                    + (course.breaks().isEmpty()
                            ? ""
                            : " The "
                                    + (course.breaks().size() == 1
                                            ? "break that was asked for falls"
                                            : "breaks that were asked for fall")
                                    + " at " + places() + ".");
        }
        String wandering = DifferenceWords.pValue(course.wanderingPValue());
        if (course.isClaimed()) {
            return subject + (course.breaks().isEmpty() ? "drifts steadily" : "changes at " + places()) + " ("
                    + wandering + interval() + ")" + what() + "."
                    + (course.breaks().isEmpty() || course.shape() == Course.Shape.STEPS
                            ? ""
                            : " It also drifts within its segments.")
                    + returns()
                    + (course.leavesWandering() ? " Beyond that it wanders, and neighbours are alike." : "");
        }
        String moves = subject + "moves (" + order + ")"
                + course.moving().stream()
                        .findFirst()
                        .map(column -> ", most in the " + column.name())
                        .orElse("") + ". ";
        return moves
                + (course.shape() == Course.Shape.WANDERING
                        ? "Neighbours are alike, as in wandering, and no break or drift can be told from that."
                        : (course.breaks().isEmpty()
                                        ? "A steady drift describes"
                                        : course.breaks().size() == 1
                                                ? "A break at " + places() + " describes"
                                                : "Breaks at " + places() + " describe")
                                + " it best, but wandering could have done the same (" + wandering + ").");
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

    private String places() {
        List<String> at = course.breaks().stream().map(Course.Break::name).toList();
        return at.size() > MOST_NAMED ? at.size() + " places" : GroupFinding.listed(at, "and", "places");
    }

    private String interval() {
        return course.breaks().size() == 1
                ? "; 95% interval " + range(course.breaks().get(0))
                : "";
    }

    private Optional<Course.Break> clearest() {
        return course.breaks().stream()
                .filter(at -> !DifferenceWords.named(at.differences(), level).isEmpty())
                .min(Comparator.comparingInt(at -> at.upper() - at.lower()));
    }

    private List<Difference> strongest() {
        return DifferenceWords.named(clearest().map(Course.Break::differences).orElse(course.drift()), level);
    }

    private String what() {
        return strongest().stream()
                .findFirst()
                .map(first -> ": " + DifferenceWords.change(first)
                        + (course.breaks().isEmpty()
                                ? " from first to last"
                                : course.breaks().size() == 1
                                        ? ""
                                        : " at " + clearest().orElseThrow().name()))
                .orElse("");
    }

    private String returns() {
        List<Integer> states = Stream.concat(
                        Stream.of(0), course.breaks().stream().map(Course.Break::state))
                .toList();
        return Set.copyOf(states).size() == states.size()
                ? ""
                : states.size() > 2 * MOST_NAMED
                        ? " It moves among " + Set.copyOf(states).size() + " states."
                        : " Its states run "
                                + states.stream().map(CourseFinding::state).collect(Collectors.joining(", ")) + ".";
    }
}
