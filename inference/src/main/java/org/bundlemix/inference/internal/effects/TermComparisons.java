package org.bundlemix.inference.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.InferredColumns;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Effect;
import org.bundlemix.inference.internal.design.Design;
import org.bundlemix.inference.internal.design.TermModel;
import org.bundlemix.inference.internal.design.TermTest;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.linear.LinearModel;
import org.bundlemix.inference.internal.linear.TermSpace;

/**
 * Chooses the comparisons by which a term is told. A factor's levels go against its control or, with several and no control, each against
 * the others. A covariate goes from its lower quartile to its upper. In a term of several columns, one is compared at each setting of the
 * rest, and in an interaction each of those simple effects stands beside that of the first setting.
 */
public final class TermComparisons {
    /** A later term is named beside a summary if a column of it has at least this correlation with the term. Below that it moves the summary little. */
    private static final double CONFOUNDED = 0.1;

    private final Design design;
    private final TermTest test;
    private final TermModel model;
    private final int[][] units;
    private final Map<String, String> controls;

    /** One row for each replicate. */
    private final Sheet sheet;

    private final List<String> covariates;
    private final Grouping cells;

    /** Some replicates, with a value for some covariates, and the names of both by column. */
    private record Setting(int[] rows, Map<String, Double> values, Map<String, String> names) {
        Setting with(String column, String name, int[] fewer) {
            Map<String, String> more = new HashMap<>(names);
            more.put(column, name);
            return new Setting(fewer, values, more);
        }

        Setting with(String covariate, double value) {
            Map<String, Double> more = new HashMap<>(values);
            more.put(covariate, value);
            return new Setting(rows, more, with(covariate, Texts.brief(value), rows).names);
        }
    }

    /**
     * Takes the levels that were named as controls, or are named like one.
     *
     * @param units the rows of the profiles that make up each replicate
     */
    public TermComparisons(Design design, TermTest test, TermModel model, int[][] units, Map<String, String> controls) {
        this.design = design;
        this.test = test;
        this.model = model;
        this.units = units;
        this.controls = controls;
        sheet = design.sheet()
                .select(Stream.of(test.units().members())
                        .mapToInt(rows -> rows[0])
                        .toArray());
        covariates = test.columns().stream()
                .filter(column -> !sheet.isFactor(column))
                .toList();
        cells = Grouping.by(
                sheet, test.columns().stream().filter(sheet::isFactor).toList());
    }

    /** The column that is compared is a nested one, else a covariate, else one with a control, else the last; but one that the design can tell. */
    public List<EffectContrast> all(boolean isInteraction) {
        List<String> columns = new ArrayList<>(test.columns());
        Collections.reverse(columns);
        return columns.stream()
                .sorted(Comparator.<String, Boolean>comparing(column -> design.hasTerm(Set.of(column)))
                        .thenComparing(sheet::isFactor)
                        .thenComparing(column -> !controls.containsKey(column)))
                .map(focal -> of(focal, isInteraction))
                .filter(Predicate.not(List::isEmpty))
                .findFirst()
                .orElse(List.of());
    }

    private List<EffectContrast> of(String focal, boolean isInteraction) {
        Map<String, List<double[]>> adjusting = design.adjusting(test, focal);
        List<double[]> others =
                adjusting.values().stream().flatMap(List::stream).toList();
        // The error is what this estimate's own model leaves, and later terms take nothing from it.
        TermSpace fitted =
                TermSpace.of(units.length, others, termColumns(), design.aside(test.columns(), test.units()));
        MarginalMeans margins = new MarginalMeans(
                termColumns(),
                others,
                Stream.concat(Stream.of(fitted.others()), Stream.of(fitted.own()))
                        .toArray(double[][]::new),
                cells);
        List<String> confounded = design.later(test).entrySet().stream()
                .filter(term -> term.getValue().stream()
                        .map(fitted::residuals)
                        .anyMatch(column -> Vectors.norm(Matrices.apply(fitted.own(), column))
                                > CONFOUNDED * Vectors.norm(column) + 1e-9))
                .map(Map.Entry::getKey)
                .toList();
        List<Setting> settings = List.of(new Setting(Indices.all(units.length), Map.of(), Map.of()));
        for (String other : test.columns()) {
            settings = other.equals(focal)
                    ? settings
                    : settings.stream()
                            .flatMap(setting -> split(setting, other).stream())
                            .toList();
        }
        List<EffectContrast> comparisons = new ArrayList<>();
        Map<List<String>, SimpleEffect> first = new HashMap<>();
        for (Setting setting : settings) {
            for (List<Setting> pair : pairs(setting, focal)) {
                SimpleEffect effect =
                        effect(focal, setting, pair, margins, List.copyOf(adjusting.keySet()), confounded);
                Optional<SimpleEffect> beside = Optional.ofNullable(
                        isInteraction && effect.contrast().isPresent()
                                ? first.putIfAbsent(
                                        pair.stream()
                                                .map(side -> side.names.getOrDefault(focal, ""))
                                                .toList(),
                                        effect)
                                : null);
                if (beside.isPresent() == isInteraction) {
                    String against = test.columns().size() == 1 && sheet.isFactor(focal)
                            ? pair.get(0).names.getOrDefault(focal, "")
                            : "";
                    EffectContrast.of(effect, beside, names(pair.get(1), sheet::isFactor), against, model)
                            .ifPresent(comparisons::add);
                }
            }
        }
        return comparisons;
    }

    /** Returns a setting at each of a factor's levels that it has, the control first, or at a covariate's quartiles. */
    private List<Setting> split(Setting setting, String column) {
        if (!sheet.isFactor(column)) {
            double[] sorted = Arrays.stream(sheet.numbers(column)).sorted().toArray();
            double tail = Vectors.quantile(sorted, 0.25) < Vectors.quantile(sorted, 0.75) ? 0.25 : 0;
            return List.of(
                    at(setting, column, Vectors.quantile(sorted, tail)),
                    at(setting, column, Vectors.quantile(sorted, 1 - tail)));
        }
        List<String> own = sheet.cells(column);
        Map<String, List<Integer>> rows = Arrays.stream(setting.rows).boxed().collect(Collectors.groupingBy(own::get));
        return sheet.levels(column).stream()
                .filter(rows::containsKey)
                .sorted(Comparator.comparing(level -> !level.equals(controls.get(column))))
                .map(level -> setting.with(
                        column,
                        level,
                        rows.getOrDefault(level, List.of()).stream()
                                .mapToInt(row -> row)
                                .toArray()))
                .toList();
    }

    /** A covariate of dates is taken at the nearest one that it has, and is named by that. */
    private Setting at(Setting setting, String covariate, double value) {
        List<String> spelled = sheet.asFactor(covariate).cells(covariate);
        if (Double.isFinite(Parsing.parse(spelled.get(0))) || Double.isNaN(InferredColumns.days(spelled.get(0)))) {
            return setting.with(covariate, value);
        }
        double[] days = sheet.numbers(covariate);
        double mean = Vectors.total(days) / days.length;
        int nearest = IntStream.range(0, days.length)
                .boxed()
                .min(Comparator.<Integer>comparingDouble(row -> Math.abs(days[row] - value))
                        .thenComparingDouble(row -> -Math.abs(days[row] - mean)))
                .orElseThrow();
        return setting.with(covariate, days[nearest]).with(covariate, spelled.get(nearest), setting.rows);
    }

    /** A side that has no name for the column is all the other levels. */
    private List<List<Setting>> pairs(Setting setting, String focal) {
        List<Setting> sides = split(setting, focal);
        if (sides.size() <= 2 || Objects.equals(sides.get(0).names.get(focal), controls.get(focal))) {
            return sides.stream()
                    .skip(1)
                    .map(side -> List.of(sides.get(0), side))
                    .toList();
        }
        return sides.stream()
                .map(side -> List.of(
                        new Setting(
                                Arrays.stream(setting.rows)
                                        .filter(row -> Arrays.binarySearch(side.rows, row) < 0)
                                        .toArray(),
                                setting.values,
                                setting.names),
                        side))
                .toList();
    }

    private SimpleEffect effect(
            String focal,
            Setting setting,
            List<Setting> pair,
            MarginalMeans margins,
            List<String> adjustedFor,
            List<String> confounded) {
        String where = test.columns().stream()
                .filter(setting.names::containsKey)
                .map(column -> phrase(column, setting))
                .collect(Collectors.joining(" and "));
        return new SimpleEffect(
                new Effect.Sides(
                        side(focal, pair.get(0), false),
                        side(focal, pair.get(1), true),
                        where,
                        adjustedFor,
                        confounded,
                        !covariates.isEmpty()),
                margins,
                new MarginalMeans.Place(place(pair.get(0)), setting.rows),
                new MarginalMeans.Place(place(pair.get(1)), setting.rows),
                sheet.isFactor(focal)
                        ? 1
                        : pair.get(1).values.getOrDefault(focal, 1.0)
                                - pair.get(0).values.getOrDefault(focal, 0.0),
                test.strata());
    }

    private Effect.Side side(String focal, Setting side, boolean isSecond) {
        int[] rows = side.rows;
        if (!sheet.isFactor(focal)) {
            double[] values = Indices.select(sheet.numbers(focal), rows);
            rows = Indices.select(
                    rows,
                    Arrays.copyOf(
                            Indices.sortedBy(values.length, i -> isSecond ? -values[i] : values[i]),
                            (values.length + 2) / 3));
        }
        Setting named = side.names.containsKey(focal) ? side : side.with(focal, "the others", side.rows);
        return new Effect.Side(
                names(named, any -> true),
                phrase(focal, named),
                Arrays.stream(rows)
                        .flatMap(row -> Arrays.stream(units[row]))
                        .boxed()
                        .toList());
    }

    /** A level that is a number, or hardly a word, needs its column's name. The size of a shape is a logarithm, whose value would say little. */
    private String phrase(String column, Setting setting) {
        String name = setting.names.getOrDefault(column, "");
        return !sheet.isFactor(column)
                ? column.equalsIgnoreCase("size")
                        ? "at the "
                                + (setting.values.getOrDefault(column, 0.0)
                                                > split(setting, column)
                                                        .get(0)
                                                        .values
                                                        .getOrDefault(column, 0.0)
                                        ? "upper"
                                        : "lower")
                                + " quartile of " + column
                        : "at " + column + " " + name
                : name.matches("(?i).|[^\\p{L}]*|yes|no|true|false") ? "where " + column + " is " + name : "in " + name;
    }

    private String names(Setting setting, Predicate<String> which) {
        return test.columns().stream()
                .filter(which)
                .flatMap(column -> Stream.ofNullable(setting.names.get(column)))
                .collect(Collectors.joining(", "));
    }

    /** Returns a column for each cell of the factors and each subset of the covariates, which holds the product of those. */
    private List<double[]> termColumns() {
        List<double[]> standardised = covariates.stream()
                .map(name -> Arrays.stream(sheet.numbers(name))
                        .map(standardising(name))
                        .toArray())
                .toList();
        double[][] columns = Matrices.zeros(cells.count() << covariates.size(), units.length);
        for (int row = 0; row < units.length; row++) {
            int own = row;
            double[] products = products(
                    standardised.stream().mapToDouble(values -> values[own]).toArray());
            IntStream.range(0, products.length)
                    .forEach(k -> columns[cells.codes()[own] * products.length + k][own] = products[k]);
        }
        return List.of(columns);
    }

    private double[] place(Setting side) {
        double[] products = products(covariates.stream()
                .mapToDouble(name -> standardising(name).applyAsDouble(side.values.getOrDefault(name, 0.0)))
                .toArray());
        double[] place = new double[cells.count() * products.length];
        for (int row : side.rows) {
            IntStream.range(0, products.length)
                    .forEach(k -> place[cells.codes()[row] * products.length + k] += products[k] / side.rows.length);
        }
        return place;
    }

    private static double[] products(double[] values) {
        return IntStream.range(0, 1 << values.length)
                .mapToDouble(subset -> IntStream.range(0, values.length)
                        .filter(j -> (subset >> j & 1) == 1)
                        .mapToDouble(j -> values[j])
                        .reduce(1, (a, b) -> a * b))
                .toArray();
    }

    private DoubleUnaryOperator standardising(String covariate) {
        double[] values = sheet.numbers(covariate);
        double mean = Vectors.total(values) / values.length;
        double scale = Vectors.maxAbs(LinearModel.centred(values)) + Double.MIN_NORMAL;
        return value -> (value - mean) / scale;
    }
}
