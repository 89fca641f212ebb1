package org.bundlemix.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.Effect;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.report.internal.Axis;
import org.bundlemix.report.internal.Markup;
import org.bundlemix.report.internal.Palette;
import org.bundlemix.report.internal.Plot;

/** One trait against a term, with a dot for each replicate and lines that join pairs. */
final class ReplicatePlot {
    private static final double HEIGHT = 190;
    static final int MOST_DOTS = 1500;
    private static final int LONGEST_LABEL = 36;

    /** The dots of a level are spread over this part of its place. */
    private static final double JITTER = 0.3;

    /** A factor of fewer levels is another treatment, and not the pairs. */
    private static final int FEWEST_PAIRS = 3;

    private final Sheet sheet;
    private final List<String> factors;
    private final Optional<String> covariate;
    private final int[] rows;
    private final List<String> cells;
    private final List<String> levels;
    private final Optional<String> pairing;

    ReplicatePlot(Anova design, TermFinding term) {
        sheet = design.sheet();
        List<String> columns = sheet.columns().contains(term.term())
                ? List.of(term.term())
                : List.of(term.term().split(":", -1));
        factors = columns.stream().filter(sheet::isFactor).toList();
        covariate = columns.stream().filter(column -> !sheet.isFactor(column)).findFirst();
        cells = IntStream.range(0, sheet.rows().size())
                .mapToObj(row -> factors.stream()
                        .map(factor -> sheet.cells(factor).get(row))
                        .collect(Collectors.joining(", ")))
                .toList();
        rows = IntStream.range(0, cells.size())
                .filter(row -> term.levels().isEmpty() || term.levels().contains(cells.get(row)))
                .toArray();
        String baseline = term.effects().stream()
                .findFirst()
                .map(effect -> effect.sides().from().name())
                .orElse("");
        levels = Indices.select(cells, rows).stream()
                .distinct()
                .sorted(Comparator.<String, Boolean>comparing(level -> !level.equals(baseline))
                        .thenComparingInt(level -> factors.size() == 1
                                ? sheet.levelOrder(factors.get(0)).indexOf(level)
                                : 0))
                .toList();
        pairing = design.columns().stream().filter(this::pairs).findFirst();
    }

    /** Returns the column whose levels the lines join, if there is one. */
    Optional<String> pairing() {
        return pairing;
    }

    /** A share is drawn from zero. */
    static Axis axis(Effect effect, double[] shown) {
        String label = Markup.shortened(EffectWords.quantity(effect), LONGEST_LABEL);
        return effect.statistic() == Difference.Kind.SHARE
                ? Axis.covering(label, 0, Vectors.maxAbs(shown))
                : Axis.covering(label, shown);
    }

    /** There is none of what only a group has, as the scatter of specimens is. */
    Optional<String> of(Effect effect) {
        return Optional.of(effect.values())
                .filter(values -> Arrays.stream(rows).anyMatch(row -> Double.isFinite(values[row])))
                .map(values -> of(effect, values));
    }

    private String of(Effect effect, double[] ys) {
        int[] shown = Arrays.stream(rows).filter(row -> !Double.isNaN(ys[row])).toArray();
        double[] xs = places();
        Plot chart = new Plot(
                covariate
                        .map(name -> Axis.covering(name, xs))
                        .orElseGet(() -> Axis.ofLevels(String.join(", ", factors), levels)),
                axis(effect, Indices.select(ys, shown)),
                HEIGHT);
        pairing.ifPresent(name -> {
            for (int[] members : Indices.groups(
                    Indices.select(sheet.codes(name), shown), sheet.levels(name).size())) {
                int[] pair = Indices.select(shown, members);
                int[] joined = Indices.select(pair, Indices.sortedBy(pair.length, i -> xs[pair[i]]));
                chart.line(Indices.select(xs, joined), Indices.select(ys, joined), "#ccc", false);
            }
        });
        Arrays.stream(Indices.select(shown, Indices.spread(shown.length, MOST_DOTS)))
                .forEach(row -> chart.dot(
                        xs[row],
                        ys[row],
                        Palette.category(levels.indexOf(cells.get(row))),
                        sheet.rows().get(row),
                        Plot.radiusAmong(Math.min(MOST_DOTS, shown.length))));
        for (int level = 0; level < levels.size(); level++) {
            String name = levels.get(level);
            double place = level;
            if (covariate.isEmpty()) {
                Arrays.stream(shown)
                        .filter(row -> cells.get(row).equals(name))
                        .mapToDouble(row -> effect.isRatio() ? Math.log(ys[row]) : ys[row])
                        .average()
                        .stream()
                        .map(mean -> effect.isRatio() ? Math.exp(mean) : mean)
                        .forEach(mean -> chart.line(
                                new double[] {place - JITTER, place + JITTER},
                                new double[] {mean, mean},
                                "#222",
                                false));
            }
            if (levels.size() > 1
                    && levels.size() <= Palette.CATEGORIES.size()
                    && (covariate.isPresent() || !Axis.namesInFull(levels))) {
                chart.legend(Palette.category(level), name);
            }
        }
        return chart.svg(EffectWords.subject(effect));
    }

    /** The members of a pair are set off alike, so that a line's slope is their difference. */
    private double[] places() {
        int[] offsets = pairing.map(sheet::codes).orElseGet(() -> Indices.all(cells.size()));
        double goldenRatio = (1 + Math.sqrt(5)) / 2;
        return covariate
                .map(sheet::numbers)
                .orElseGet(() -> IntStream.range(0, cells.size())
                        .mapToDouble(row -> levels.indexOf(cells.get(row))
                                + JITTER * ((0.5 + offsets[row] * goldenRatio) % 1 - 0.5))
                        .toArray());
    }

    /** A column pairs the rows if its levels have several rows, and none has two at one place of this term. */
    private boolean pairs(String column) {
        List<String> own = sheet.cells(column);
        List<String> at = covariate.map(sheet::cells).orElse(cells);
        long groups = Indices.select(own, rows).stream().distinct().count();
        return sheet.isFactor(column)
                && groups < rows.length
                && groups >= Math.max(FEWEST_PAIRS, levels.size())
                && Arrays.stream(rows)
                                .mapToObj(row -> List.of(own.get(row), at.get(row)))
                                .distinct()
                                .count()
                        == rows.length;
    }
}
