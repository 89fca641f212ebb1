package org.bundlemix.report.internal.figures;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.internal.drawing.Axis;
import org.bundlemix.report.internal.drawing.Palette;
import org.bundlemix.report.internal.drawing.Plot;
import org.bundlemix.report.internal.drawing.Style;
import org.bundlemix.report.internal.page.Html;
import org.bundlemix.report.internal.sentences.EffectWords;
import org.bundlemix.report.internal.sentences.Sentences;

/**
 * Plots one trait against a design term. The plot has a dot for each replicate, lines that join paired replicates, and
 * the values that the finding's sentence quotes.
 */
public final class ReplicatePlot {
    static final int MAX_DOTS = 1500;

    /**
     * With at most this many dots, each is labelled if there is room. With more, only the highest and the lowest dot of
     * each cell are labelled, and only if they lie beyond Tukey's fences.
     */
    private static final int MAX_NAMED = 24;

    private static final double HEIGHT = 190;

    /** The width over which a level's dots are jittered, as a fraction of the spacing between levels. */
    private static final double JITTER = 0.3;

    /**
     * The minimum number of levels for a factor to count as a pairing. A factor with fewer is taken to be another
     * treatment.
     */
    private static final int MIN_PAIRS = 3;

    /**
     * A value quoted in the sentence gets no line of its own if it is within this fraction of the axis length from the
     * bar at its cell's mean.
     */
    private static final double OVERLAP_TOLERANCE = 0.01;

    private final Sheet sheet;
    private final TermCells term;
    private final String title;
    private final String replicate;
    private final int[] cellOfRow;
    private final Optional<String> pairing;

    /**
     * Prepares the plots for one term.
     *
     * @param title the name of the term, for the figures' titles
     * @param replicate the noun for one replicate, such as "specimen"
     */
    public ReplicatePlot(Anova design, TermCells term, String title, String replicate) {
        sheet = design.sheet();
        this.term = term;
        this.title = title;
        this.replicate = replicate;
        cellOfRow = new int[sheet.rows().size()];
        for (int cell = 0; cell < term.cells().size(); cell++) {
            for (int row : term.cells().get(cell).side().rows()) {
                cellOfRow[row] = cell;
            }
        }
        pairing = design.columns().stream().filter(this::pairs).findFirst();
    }

    /**
     * Returns the HTML figure for an effect, with the effect's sentence as its caption. The result is empty if
     * individual replicates have no value, as for the scatter of a group of specimens.
     */
    public String figure(Effect effect, double level, GeometryFigures geometry) {
        double[] ys = effect.values();
        int[] shown = IntStream.range(0, ys.length)
                .filter(row -> Double.isFinite(ys[row]))
                .toArray();
        if (shown.length == 0) {
            return "";
        }
        double[] xs = xPositions();
        int[][] members = Stream.of(Indices.groups(
                        Indices.select(cellOfRow, shown), term.cells().size()))
                .map(own -> Indices.select(shown, own))
                .toArray(int[][]::new);
        List<Stated> stated = stated(effect, ys);
        Axis y = TraitPlots.axis(
                effect,
                DoubleStream.concat(
                                Arrays.stream(Indices.select(ys, shown)),
                                stated.stream().mapToDouble(Stated::value))
                        .toArray());
        Plot chart = new Plot(
                term.covariate()
                        .map(name -> Axis.covering(name, xs))
                        .orElseGet(() -> Axis.ofLevels(
                                term.factors(),
                                IntStream.range(0, members.length)
                                        .mapToObj(cell ->
                                                term.cells().get(cell).side().name() + "\nn=" + members[cell].length)
                                        .toList())),
                y,
                HEIGHT);
        chart.figure()
                .note("A dot is a " + replicate
                        + (shown.length > MAX_DOTS ? "; " + MAX_DOTS + " of " + shown.length + " are drawn." : "."));
        pairing.ifPresent(column -> join(chart, column, shown, xs, ys));
        for (int row : Indices.select(shown, Indices.spread(shown.length, MAX_DOTS))) {
            chart.dot(
                    xs[row],
                    ys[row],
                    term.colourOfRow(row),
                    sheet.rows().get(row),
                    Plot.radiusAmong(Math.min(MAX_DOTS, shown.length)));
        }
        double[] bars = Stream.of(members)
                .mapToDouble(rows -> mean(effect, Indices.select(ys, rows)))
                .toArray();
        for (int cell = 0; cell < members.length; cell++) {
            if (members[cell].length > 0) {
                drawCell(chart, effect, cell, members[cell], bars[cell]);
                name(chart, members[cell], shown.length <= MAX_NAMED, xs, ys);
            }
        }
        if (term.covariate().isPresent()) {
            drawFitted(chart, effect, stated, xs);
        } else {
            stated.forEach(number -> drawStated(
                    chart, effect, number, bar -> Math.abs(y.fraction(bars[bar]) - y.fraction(number.value))));
        }
        TraitPlots.showType(chart, effect, geometry);
        String heading = EffectWords.capitalised(EffectWords.subject(effect)) + ", by " + title;
        return Html.figure(
                "difference",
                heading,
                chart.svg(heading),
                EffectWords.capitalised(EffectWords.sentence(effect, level)) + "; corrected "
                        + EffectWords.pValue(effect.adjustedPValue()) + ".");
    }

    /** A value that the finding's sentence quotes, and the side of the comparison that it summarises. */
    private record Stated(Effect.Side side, double value) {}

    /**
     * Returns the values that the sentence quotes. An angle is shifted by whole turns to lie among its dots. In an
     * interaction, the other simple effect is included only if its replicates have the same values, since a trait that
     * is reported only as a displacement has a different origin there.
     */
    private static List<Stated> stated(Effect effect, double[] ys) {
        return Stream.concat(
                        Stream.of(effect), effect.beside().filter(other -> Arrays.equals(other.values(), ys)).stream())
                .flatMap(each -> Stream.of(
                        new Stated(each.sides().from(), each.from()),
                        new Stated(
                                each.sides().to(),
                                each.summary().kind() == TraitSummary.Kind.ANGLE
                                        ? each.from() + each.change()
                                        : each.to())))
                .toList();
    }

    /**
     * Draws a quoted value as a dashed line, unless it coincides with the bar of its one cell. The function
     * {@code fromBar} gives the distance from a cell's bar to the value, as a fraction of the axis length.
     */
    private void drawStated(Plot chart, Effect effect, Stated number, IntToDoubleFunction fromBar) {
        IntSummaryStatistics cells =
                number.side.rows().stream().mapToInt(row -> cellOfRow[row]).summaryStatistics();
        if (cells.getMin() < cells.getMax() || !(fromBar.applyAsDouble(cells.getMin()) <= OVERLAP_TOLERANCE)) {
            chart.line(
                    new double[] {cells.getMin() - 1.4 * JITTER, cells.getMax() + 1.4 * JITTER},
                    new double[] {number.value, number.value},
                    Palette.BLACK,
                    true);
            keyOfStated(
                    chart,
                    effect,
                    "the means " + effect.sides().from().phrase() + " and "
                            + effect.sides().to().phrase());
        }
    }

    private void drawFitted(Plot chart, Effect effect, List<Stated> stated, double[] xs) {
        // The line is fitted to the angle's cosine and sine, so it does not determine which way round the angle goes
        // between its ends.
        if (effect.summary().kind() == TraitSummary.Kind.ANGLE
                && Math.abs(effect.change()) > TraitPlots.turn(effect) / 4) {
            chart.figure()
                    .note(
                            "The angle changes too much for a fitted line. The stated change is the shorter way round the circle; the dots may go the longer way.");
            return;
        }
        for (List<Stated> ends : Lists.partition(stated, 2)) {
            chart.line(
                    ends.stream()
                            .mapToDouble(end -> term.covariateAt(end.side)
                                    .orElseGet(() -> xs[end.side.rows().get(0)]))
                            .toArray(),
                    ends.stream().mapToDouble(Stated::value).toArray(),
                    Palette.BLACK,
                    true);
        }
        keyOfStated(chart, effect, "the fitted line between the values that are compared");
    }

    private static void keyOfStated(Plot chart, Effect effect, String what) {
        List<String> terms = effect.sides().adjustedFor();
        chart.figure()
                .key(
                        Style.line(Palette.BLACK, 1.4).dashed(true),
                        what + (terms.isEmpty() ? "" : ", adjusted for " + Sentences.listed(terms, "and", "terms")));
    }

    private void drawCell(Plot chart, Effect effect, int cell, int[] rows, double mean) {
        String level = term.levelOfRow(rows[0]);
        if (term.covariate().isEmpty()) {
            chart.line(new double[] {cell - JITTER, cell + JITTER}, new double[] {mean, mean}, Palette.BLACK, false);
            chart.figure()
                    .key(
                            Style.line(Palette.BLACK, 1.4),
                            (effect.isRatio()
                                            ? "geometric "
                                            : effect.summary().kind() == TraitSummary.Kind.ANGLE ? "circular " : "")
                                    + "mean of the dots");
        } else if (!level.isEmpty()) {
            chart.legend(term.colourOfRow(rows[0]), level);
        }
    }

    private void name(Plot chart, int[] rows, boolean all, double[] xs, double[] ys) {
        int[] ascending = Indices.select(rows, Indices.sortedBy(rows.length, i -> ys[rows[i]]));
        double lower = Vectors.quantile(Indices.select(ys, ascending), 0.25);
        double upper = Vectors.quantile(Indices.select(ys, ascending), 0.75);
        IntStream.concat(
                        IntStream.of(ascending[ascending.length - 1], ascending[0]),
                        all ? Arrays.stream(ascending) : IntStream.empty())
                .filter(row -> all || Math.max(lower - ys[row], ys[row] - upper) > 1.5 * (upper - lower))
                .distinct()
                .forEach(row -> chart.name(xs[row], ys[row], sheet.rows().get(row)));
    }

    private static double mean(Effect effect, double[] values) {
        if (effect.summary().kind() == TraitSummary.Kind.ANGLE) {
            double radians = 2 * Math.PI / TraitPlots.turn(effect);
            double middle = effect.from() + effect.change() / 2;
            return middle
                    + Math.atan2(
                                    Arrays.stream(values)
                                            .map(angle -> Math.sin((angle - middle) * radians))
                                            .sum(),
                                    Arrays.stream(values)
                                            .map(angle -> Math.cos((angle - middle) * radians))
                                            .sum())
                            / radians;
        }
        return effect.isRatio()
                ? Math.exp(Arrays.stream(values).map(Math::log).sum() / values.length)
                : Vectors.total(values) / values.length;
    }

    private void join(Plot chart, String column, int[] shown, double[] xs, double[] ys) {
        for (int[] members : Indices.groups(
                Indices.select(sheet.codes(column), shown), sheet.levels(column).size())) {
            int[] pair = Indices.select(shown, members);
            int[] joined = Indices.select(pair, Indices.sortedBy(pair.length, i -> xs[pair[i]]));
            chart.line(Indices.select(xs, joined), Indices.select(ys, joined), Palette.PALE_GREY, false);
        }
        chart.figure().note("A grey line joins the dots of one " + column + ".");
    }

    /**
     * Returns the x position of each row. Paired rows get the same jitter, so that the slope of the line between them
     * shows their difference.
     */
    private double[] xPositions() {
        int[] offsets = pairing.map(sheet::codes).orElseGet(() -> Indices.all(cellOfRow.length));
        double goldenRatio = (1 + Math.sqrt(5)) / 2;
        return term.covariate()
                .map(sheet::numbers)
                .orElseGet(() -> IntStream.range(0, cellOfRow.length)
                        .mapToDouble(row -> cellOfRow[row] + JITTER * ((0.5 + offsets[row] * goldenRatio) % 1 - 0.5))
                        .toArray());
    }

    /**
     * Returns whether a column pairs the rows: it is a factor with enough levels, some level has several rows, and no
     * level has two rows in the same cell (or at the same covariate value) of this term.
     */
    private boolean pairs(String column) {
        List<String> own = sheet.cells(column);
        long groups = own.stream().distinct().count();
        return sheet.isFactor(column)
                && groups < own.size()
                && groups >= Math.max(MIN_PAIRS, term.cells().size())
                && IntStream.range(0, own.size())
                                .mapToObj(row -> List.of(
                                        own.get(row),
                                        term.covariate()
                                                .map(name -> sheet.cells(name).get(row))
                                                .orElse("" + cellOfRow[row])))
                                .distinct()
                                .count()
                        == own.size();
    }
}
