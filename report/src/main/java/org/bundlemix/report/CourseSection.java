package org.bundlemix.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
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
import org.bundlemix.report.internal.Axis;
import org.bundlemix.report.internal.Palette;
import org.bundlemix.report.internal.Plot;
import org.bundlemix.report.internal.Style;

/** The part of the page that shows the course of a series over its data, and what changed at each break. */
record CourseSection(CourseFinding finding, GeometryFigures geometry) {
    private static final int MOST_DRAWN = 6;
    private static final int MOST_SEGMENTS = 12;
    private static final int MOST_IN_A_ROW = 3;
    private static final double HEIGHT = 170;

    /** More populations than this are drawn as a line, and not as dots. */
    private static final int MOST_DOTS = 400;

    /** Returns the figures of the headline, the trend, the breaks and the types. */
    PageSection opening() {
        Course course = finding.course();
        List<List<Effect>> named = finding.places().stream()
                .map(place -> EffectWords.named(place.effects(), finding.level()))
                .toList();
        String types = TypeMap.section(
                geometry,
                named.size() == 1 ? named.get(0) : List.of(),
                course.breaks().isEmpty() ? "along the drift" : "at the break");
        if (course.shape() == Course.Shape.CONSTANT) {
            return PageSection.NONE.with(PageSection.Slot.AFTER_FINDINGS, types);
        }
        boolean hasNamed = named.stream().anyMatch(own -> !own.isEmpty());
        // Each break's strongest difference comes before any break's second.
        Set<String> seen = new HashSet<>();
        List<Effect> shown = (hasNamed
                        ? IntStream.range(0, MOST_DRAWN)
                                .boxed()
                                .flatMap(rank -> named.stream()
                                        .flatMap(own -> own.stream().skip(rank).limit(1)))
                        : finding.places().stream()
                                .limit(1)
                                .flatMap(place -> place.effects().stream().limit(MOST_IN_A_ROW)))
                .filter(effect -> seen.add(EffectWords.subject(effect))
                        && Arrays.stream(effect.values()).anyMatch(Double::isFinite))
                .limit(MOST_DRAWN)
                .toList();
        List<GeometryFigures.Coloured> stretches = stretches(shown);
        EffectFigures figures = EffectFigures.of(
                geometry,
                shown,
                course.isClaimed(),
                effect -> plot(effect, stretches),
                effect -> geometry.change(
                        effect,
                        named.stream().flatMap(List::stream).toList(),
                        (own, side) -> colourOf(own, side, stretches)),
                geometry.profiles().names().isEmpty() || stretches.isEmpty()
                        ? List.of()
                        : geometry.sample(stretches, shown, "along the series"));
        String below = Html.figures(figures.others()) + breaks();
        return PageSection.NONE
                .with(PageSection.Slot.LEAD, figures.lead())
                .with(
                        PageSection.Slot.FINDINGS,
                        (below.isEmpty()
                                        ? ""
                                        : Html.text("h2", "The trend")
                                                + Html.text("p", explanation(shown, hasNamed))
                                                + below)
                                + types);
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
                                                        "Is exchangeability rejected, allowing for every family of features?",
                                                        Texts.rounded(
                                                                course.order().pValue(), 3))),
                                                course.order().views().entrySet().stream()
                                                        .<List<?>>map(view -> List.of(
                                                                "In " + Sentences.of(view.getKey())
                                                                        + " alone, with no correction?",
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
                        .collect(Collectors.joining())
                + Html.cutShort(course.breaks().size(), Html.MOST_LISTED, "findings.csv has every break.");
    }

    private String explanation(List<Effect> shown, boolean hasNamed) {
        return shown.isEmpty()
                ? "No trait was tested."
                : (hasNamed
                                ? "These measurements change most clearly."
                                : "No single measurement changes significantly, and those that are drawn are only the nearest.")
                        + " The first is at the top of the page.";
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

    /** Returns the stretches that have colours: the segments between breaks or, of a drift, the two ends that are compared. */
    private List<GeometryFigures.Coloured> stretches(List<Effect> shown) {
        Course course = finding.course();
        List<String> names = finding.names();
        if (course.shape() == Course.Shape.WANDERING) {
            return List.of();
        }
        int[] bounds = bounds();
        if (course.breaks().isEmpty()) {
            int third = (names.size() + 2) / 3;
            return shown.stream()
                    .findFirst()
                    .map(first -> List.of(
                            end(first, first.sides().from(), 0),
                            end(first, first.sides().to(), 1)))
                    .orElseGet(() -> List.of(stretch(0, third, 0), stretch(names.size() - third, names.size(), 1)));
        }
        return IntStream.range(1, bounds.length)
                .mapToObj(s -> stretch(
                        bounds[s - 1],
                        bounds[s],
                        s == 1 ? 0 : course.breaks().get(s - 2).state()))
                .toList();
    }

    private static GeometryFigures.Coloured end(Effect effect, Effect.Side side, int state) {
        return GeometryFigures.Coloured.of(
                GeometryFigures.nameOf(effect.sides(), side),
                side.rows().stream().mapToInt(row -> row),
                Palette.category(state));
    }

    /** It is named as the sentences name a side. */
    private GeometryFigures.Coloured stretch(int from, int to, int state) {
        String first = finding.names().get(from);
        String last = finding.names().get(to - 1);
        boolean areNumbers = (first + last).matches("[\\d.]+");
        return GeometryFigures.Coloured.of(
                to - from == 1
                        ? (areNumbers ? "population " : "") + first
                        : areNumbers ? "populations " + first + "–" + last : first + " through " + last,
                IntStream.range(from, to),
                Palette.category(state));
    }

    /** A side has the colour of its stretch, unless the other side has the same, as the two ends of one segment do. */
    private static String colourOf(Effect effect, Effect.Side side, List<GeometryFigures.Coloured> stretches) {
        Function<Effect.Side, String> colour = own -> stretches.stream()
                .filter(stretch -> stretch.side().rows().contains(own.rows().get(0)))
                .findFirst()
                .map(GeometryFigures.Coloured::colour)
                .orElse(Palette.GREY);
        return !colour.apply(effect.sides().from())
                        .equals(colour.apply(effect.sides().to()))
                ? colour.apply(side)
                : side.equals(effect.sides().to()) ? Palette.BLACK : Palette.GREY;
    }

    private int[] bounds() {
        return IntStream.concat(
                        IntStream.of(0, finding.names().size()),
                        finding.course().breaks().stream().mapToInt(Course.Break::index))
                .sorted()
                .toArray();
    }

    private String plot(Effect effect, List<GeometryFigures.Coloured> stretches) {
        Course course = finding.course();
        double[] times = course.times().stream().mapToDouble(time -> time).toArray();
        double[] values = effect.values();
        Axis y = ReplicatePlot.axis(
                effect, Arrays.stream(values).filter(Double::isFinite).toArray());
        Plot chart = new Plot(Axis.ofTimes("Population", finding.names(), times), y, HEIGHT);
        course.breaks()
                .forEach(at -> chart.cell(times[at.lower() - 1], y.from(), times[at.upper()], y.to(), "#000", 0.1));
        List<String> colours = new ArrayList<>(Collections.nCopies(times.length, Palette.GREY));
        for (GeometryFigures.Coloured stretch : stretches) {
            stretch.side().rows().forEach(row -> colours.set(row, stretch.colour()));
            if (stretches.size() <= MOST_SEGMENTS) {
                chart.legend(stretch.colour(), stretch.side().name());
            }
        }
        int[] present = IntStream.range(0, times.length)
                .filter(t -> !Double.isNaN(values[t]))
                .toArray();
        for (int from = 0, to = 1; to <= present.length; to++) {
            String colour = colours.get(present[from]);
            if (times.length <= MOST_DOTS) {
                int t = present[to - 1];
                chart.dot(times[t], values[t], colours.get(t), finding.names().get(t), Plot.radiusAmong(times.length));
            } else if (to == present.length || !colours.get(present[to]).equals(colour)) {
                int[] run = Arrays.copyOfRange(present, from, to);
                chart.line(Indices.select(times, run), Indices.select(values, run), colour, false);
                from = to;
            }
        }
        if (course.shape() != Course.Shape.WANDERING) {
            trend(chart, y, times, values);
        }
        chart.figure()
                .note(times.length <= MOST_DOTS ? "A dot is a population." : "")
                .note(
                        course.breaks().isEmpty()
                                ? ""
                                : "A grey band is a break's 95% interval, and segments of one colour are in one state.");
        ReplicatePlot.showType(chart, effect, geometry);
        String title = EffectWords.capitalised(EffectWords.subject(effect)) + ", along the series";
        return Html.figure(
                "course",
                title,
                chart.svg(title),
                course.isClaimed() ? EffectWords.capitalised(EffectWords.sentence(effect, finding.level())) + "." : "");
    }

    private void trend(Plot chart, Axis y, double[] times, double[] values) {
        Course course = finding.course();
        double[] fitted = Arrays.stream(course.trend(values))
                .map(value -> Math.max(y.from(), Math.min(y.to(), value)))
                .toArray();
        int[] bounds = bounds();
        for (int s = 1; s < bounds.length; s++) {
            int[] rows = IntStream.range(bounds[s - 1], bounds[s])
                    .filter(t -> !Double.isNaN(values[t]))
                    .toArray();
            if (rows.length > 0) {
                int[] vertices = course.breaks().isEmpty() ? rows : new int[] {rows[0], rows[rows.length - 1]};
                chart.line(
                        Indices.select(times, vertices),
                        Indices.select(fitted, vertices),
                        Palette.BLACK,
                        !course.isClaimed());
            }
        }
        chart.figure()
                .key(
                        Style.line(Palette.BLACK, 1.4).dashed(!course.isClaimed()),
                        course.isClaimed()
                                ? "fitted trend"
                                : "fitted trend, which autocorrelated noise could have made");
    }
}
