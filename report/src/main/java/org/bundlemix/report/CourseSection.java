package org.bundlemix.report;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.internal.Axis;
import org.bundlemix.report.internal.Palette;
import org.bundlemix.report.internal.Plot;

/** The part of the page that shows the course of a series over its data, and what changed at each break. */
record CourseSection(CourseFinding finding, ShapeFigures shapes) {
    private static final int MOST_DRAWN = 6;
    private static final int MOST_SHAPES = 3;
    private static final int MOST_IN_A_ROW = 3;
    private static final double HEIGHT = 170;

    /** More populations than this are drawn as a line, and not as dots. */
    private static final int MOST_DOTS = 400;

    /** Returns the course, the breaks and the types. */
    String opening() {
        Course course = finding.course();
        List<List<Effect>> named = finding.places().stream()
                .map(place -> EffectWords.named(place.effects(), finding.level()))
                .toList();
        // Each break's strongest difference comes before any break's second.
        Set<String> seen = new HashSet<>();
        List<Effect> effects = Stream.concat(
                        IntStream.range(0, MOST_DRAWN)
                                .boxed()
                                .flatMap(rank -> named.stream()
                                        .flatMap(own -> own.stream().skip(rank).limit(1))),
                        finding.places().stream()
                                .limit(1)
                                .flatMap(place -> place.effects().stream().limit(MOST_IN_A_ROW)))
                .filter(effect -> seen.add(EffectWords.subject(effect))
                        && Arrays.stream(effect.values()).anyMatch(Double::isFinite))
                .toList();
        String drawn = shapesAcross();
        String figures = drawn
                + effects.stream()
                        .limit(
                                drawn.isEmpty()
                                        ? MOST_DRAWN
                                        : MOST_IN_A_ROW
                                                + MOST_SHAPES
                                                - Math.max(
                                                        1,
                                                        Math.min(
                                                                MOST_SHAPES,
                                                                course.breaks().size())))
                        .map(effect -> Html.figure(
                                "course", plot(effect), EffectWords.capitalised(EffectWords.subject(effect)) + "."))
                        .collect(Collectors.joining());
        return (course.shape() == Course.Shape.CONSTANT
                        ? ""
                        : Html.text("h2", "The trend")
                                + Html.text("p", explanation())
                                + Html.figures(figures)
                                + breaks())
                + TypeMap.section(
                        shapes,
                        named.size() == 1 ? named.get(0) : List.of(),
                        course.breaks().isEmpty() ? "along the drift" : "at the break");
    }

    /** Returns the tests and the lists of differences, folded away. */
    String tables() {
        Course course = finding.course();
        return Html.folded(
                        "The tests",
                        Html.table(
                                List.of("Question", "p"),
                                Stream.of(
                                                Stream.<List<?>>of(List.of(
                                                        "Is exchangeability rejected, in any view?",
                                                        Texts.rounded(
                                                                course.order().pValue(), 3))),
                                                course.order().views().entrySet().stream()
                                                        .<List<?>>map(view -> List.of(
                                                                "In " + Sentences.of(view.getKey()) + " alone?",
                                                                Texts.rounded(view.getValue(), 3))),
                                                Stream.<List<?>>of(List.of(
                                                        "Is there more to it than autocorrelated noise?",
                                                        Texts.rounded(course.wanderingPValue(), 3))))
                                        .flatMap(rows -> rows)))
                + Html.folded(
                        "Differences from first to last",
                        FindingsSection.table(Effect.among(course.drift()), finding.level()))
                + course.breaks().stream()
                        .limit(Html.MOST_LISTED)
                        .map(at -> Html.folded(
                                "Differences at " + at.name(),
                                FindingsSection.table(Effect.among(at.differences()), finding.level())))
                        .collect(Collectors.joining());
    }

    private String explanation() {
        Course course = finding.course();
        return "These measurements change most clearly, and a dot is a population."
                + (course.shape() == Course.Shape.WANDERING
                        ? ""
                        : " The black line is the fitted trend"
                                + (course.isClaimed()
                                        ? "."
                                        : ", which is only a description: autocorrelated noise could have made it.")
                                + (course.breaks().isEmpty()
                                        ? ""
                                        : " A grey band is a break's 95% interval, and segments of one colour are in one state."));
    }

    private String breaks() {
        return Html.table(
                List.of("Break at", "95% interval", "To state", "What changes"),
                finding.course().breaks().stream()
                        .map(at -> List.of(
                                at.name(),
                                finding.range(at),
                                CourseFinding.state(at.state()),
                                Optional.of(EffectWords.named(Effect.among(at.differences()), finding.level()).stream()
                                                .limit(MOST_IN_A_ROW)
                                                .map(effect -> EffectWords.sentence(effect, finding.level()))
                                                .collect(Collectors.joining("; ")))
                                        .filter(words -> !words.isEmpty())
                                        .map(EffectWords::capitalised)
                                        .orElse("No single measurement differs significantly"))));
    }

    private String shapesAcross() {
        Course course = finding.course();
        List<String> names = finding.names();
        if (!shapes.draws()
                || shapes.profiles().coordinates().isEmpty()
                || course.shape() == Course.Shape.WANDERING
                || course.shape() == Course.Shape.CONSTANT) {
            return "";
        }
        BiFunction<Integer, Integer, Effect.Side> side = (from, to) -> new Effect.Side(
                names.get(from) + " to " + names.get(to - 1),
                "",
                IntStream.range(from, to).boxed().toList());
        int third = (names.size() + 2) / 3;
        int[] bounds = bounds();
        return course.breaks().isEmpty()
                ? shapes.beforeAndAfter(
                        List.of(side.apply(0, third), side.apply(names.size() - third, names.size())), "", List.of())
                : IntStream.range(0, Math.min(MOST_SHAPES, course.breaks().size()))
                        .mapToObj(b -> shapes.beforeAndAfter(
                                List.of(side.apply(bounds[b], bounds[b + 1]), side.apply(bounds[b + 1], bounds[b + 2])),
                                "",
                                List.of()))
                        .collect(Collectors.joining());
    }

    private int[] bounds() {
        return IntStream.concat(
                        IntStream.of(0, finding.names().size()),
                        finding.course().breaks().stream().mapToInt(Course.Break::index))
                .sorted()
                .toArray();
    }

    private String plot(Effect effect) {
        Course course = finding.course();
        double[] times = course.times().stream().mapToDouble(time -> time).toArray();
        double[] values = effect.values();
        double[] fitted = course.trend(values);
        Axis y = ReplicatePlot.axis(
                effect, Arrays.stream(values).filter(Double::isFinite).toArray());
        Plot chart = new Plot(Axis.ofTimes("Population", finding.names(), times), y, HEIGHT);
        course.breaks()
                .forEach(at -> chart.cell(times[at.lower() - 1], y.from(), times[at.upper()], y.to(), "#000", 0.1));
        int[] bounds = bounds();
        for (int s = 1; s < bounds.length; s++) {
            String colour =
                    Palette.category(s == 1 ? 0 : course.breaks().get(s - 2).state());
            int[] rows = IntStream.range(bounds[s - 1], bounds[s])
                    .filter(t -> !Double.isNaN(values[t]))
                    .toArray();
            if (times.length > MOST_DOTS) {
                chart.line(Indices.select(times, rows), Indices.select(values, rows), colour, false);
            } else {
                Arrays.stream(rows)
                        .forEach(t -> chart.dot(
                                times[t], values[t], colour, finding.names().get(t), Plot.radiusAmong(times.length)));
            }
            if (course.shape() != Course.Shape.WANDERING && rows.length > 0) {
                int[] vertices = course.breaks().isEmpty() ? rows : new int[] {rows[0], rows[rows.length - 1]};
                chart.line(
                        Indices.select(times, vertices),
                        Arrays.stream(Indices.select(fitted, vertices))
                                .map(value -> Math.max(y.from(), Math.min(y.to(), value)))
                                .toArray(),
                        "#222",
                        !course.isClaimed());
            }
        }
        return chart.svg(EffectWords.subject(effect));
    }
}
