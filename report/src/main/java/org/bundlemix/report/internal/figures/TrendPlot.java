package org.bundlemix.report.internal.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.internal.drawing.Axis;
import org.bundlemix.report.internal.drawing.Palette;
import org.bundlemix.report.internal.drawing.Plot;
import org.bundlemix.report.internal.drawing.Style;
import org.bundlemix.report.internal.page.Html;
import org.bundlemix.report.internal.sentences.EffectWords;
import org.bundlemix.report.internal.sentences.TrendSentences;

/** Plots one trait along a series, with a dot for each population, the fitted trend and the breaks. */
public final class TrendPlot {
    private static final int MAX_SEGMENTS = 12;
    private static final double HEIGHT = 170;

    /** A series with more populations than this is drawn as a line instead of dots. */
    private static final int MAX_DOTS = 400;

    private final TrendSentences finding;
    private final List<GeometryFigures.Coloured> stretches;

    /** Prepares the plots for the effects in {@code shown}, of which the first is the headline's effect. */
    public TrendPlot(TrendSentences finding, List<Effect> shown) {
        this.finding = finding;
        stretches = stretchesOf(shown);
    }

    /**
     * Returns the coloured parts of the series: the segments between breaks or, for a drift with no break, the two ends
     * that are compared.
     */
    public List<GeometryFigures.Coloured> stretches() {
        return stretches;
    }

    private List<GeometryFigures.Coloured> stretchesOf(List<Effect> shown) {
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
                DrawnGroups.nameOf(effect.sides(), side),
                side.rows().stream().mapToInt(row -> row),
                Palette.category(state));
    }

    /**
     * Returns the populations from index {@code from} to just before {@code to} as a group, named as the finding's
     * sentences would name it.
     */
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

    /**
     * Returns the colour of one side of an effect, which is that of its part of the series. If both sides would get the
     * same colour, as the two ends of one segment do, they are grey and black instead.
     */
    public String colourOf(Effect effect, Effect.Side side) {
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

    public String figure(Effect effect, GeometryFigures geometry) {
        Course course = finding.course();
        double[] times = course.times().stream().mapToDouble(time -> time).toArray();
        double[] values = effect.values();
        Axis y = TraitPlots.axis(
                effect, Arrays.stream(values).filter(Double::isFinite).toArray());
        Plot chart = new Plot(Axis.ofTimes("Population", finding.names(), times), y, HEIGHT);
        course.breaks()
                .forEach(at -> chart.cell(times[at.lower() - 1], y.from(), times[at.upper()], y.to(), "#000", 0.1));
        List<String> colours = new ArrayList<>(Collections.nCopies(times.length, Palette.GREY));
        for (GeometryFigures.Coloured stretch : stretches) {
            stretch.side().rows().forEach(row -> colours.set(row, stretch.colour()));
            if (stretches.size() <= MAX_SEGMENTS) {
                chart.legend(stretch.colour(), stretch.side().name());
            }
        }
        int[] present = IntStream.range(0, times.length)
                .filter(t -> !Double.isNaN(values[t]))
                .toArray();
        for (int from = 0, to = 1; to <= present.length; to++) {
            String colour = colours.get(present[from]);
            if (times.length <= MAX_DOTS) {
                int t = present[to - 1];
                chart.dot(times[t], values[t], colours.get(t), finding.names().get(t), Plot.radiusAmong(times.length));
            } else if (to == present.length || !colours.get(present[to]).equals(colour)) {
                int[] run = Arrays.copyOfRange(present, from, to);
                chart.line(Indices.select(times, run), Indices.select(values, run), colour, false);
                from = to;
            }
        }
        if (course.shape() != Course.Shape.WANDERING) {
            trend(chart, y, times, effect);
        }
        chart.figure()
                .note(times.length <= MAX_DOTS ? "A dot is a population." : "")
                .note(
                        course.breaks().isEmpty()
                                ? ""
                                : "A grey band is a break's 95% interval, and segments at the same level have one colour.");
        TraitPlots.showType(chart, effect, geometry);
        String title = EffectWords.capitalised(EffectWords.subject(effect)) + ", along the series";
        return Html.figure(
                "course",
                title,
                chart.svg(title),
                course.isClaimed() ? EffectWords.capitalised(EffectWords.sentence(effect, finding.level())) + "." : "");
    }

    private void trend(Plot chart, Axis y, double[] times, Effect effect) {
        double[] values = TraitPlots.averaged(effect);
        Course course = finding.course();
        double[] fitted = Arrays.stream(course.trend(values))
                .map(value -> effect.isRatio() ? Math.exp(value) : value)
                .map(value -> Math.max(y.from(), Math.min(y.to(), value)))
                .toArray();
        int[] bounds = bounds();
        for (int s = 1; s < bounds.length; s++) {
            int[] rows = IntStream.range(bounds[s - 1], bounds[s])
                    .filter(t -> !Double.isNaN(values[t]))
                    .toArray();
            if (rows.length > 0) {
                int[] vertices = course.breaks().isEmpty() || effect.isRatio()
                        ? rows
                        : new int[] {rows[0], rows[rows.length - 1]};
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
                        course.isClaimed() ? "fitted trend" : "fitted trend, which may be only autocorrelated noise");
    }
}
