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
import org.bundlemix.inference.internal.design.TermTestPlan;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.linear.LinearModel;
import org.bundlemix.inference.internal.linear.TermSpace;

/**
 * Chooses the comparisons by which the effect of a term is reported. Each level of a factor is compared with the
 * control level or, if there are more than two levels and no control, with all other levels together. A covariate is
 * compared between its lower and upper quartiles.
 *
 * <p>In a term of several columns, one focal column is compared at each combination of values of the other columns. In
 * an interaction, each of those simple effects is then compared with the simple effect at the first combination.
 */
public final class TermComparisons {
    /**
     * A later term is reported as a confounder if one of its columns has more than this correlation with the tested
     * term. A weaker correlation biases the estimate little.
     */
    private static final double MIN_CONFOUNDING_CORRELATION = 0.1;

    private final Design design;
    private final TermTestPlan test;
    private final TermModel model;
    private final int[][] units;
    private final Map<String, String> controls;

    /** The sample sheet, reduced to one row per replicate. */
    private final Sheet sheet;

    private final List<String> covariates;
    private final Grouping cells;

    /**
     * A subset of the replicates, together with fixed values for some covariates.
     *
     * @param names the label of the chosen level or value, by sheet column
     */
    private record Setting(int[] rows, Map<String, Double> values, Map<String, String> names) {
        Setting with(String column, String name, int[] rowSubset) {
            Map<String, String> extended = new HashMap<>(names);
            extended.put(column, name);
            return new Setting(rowSubset, values, extended);
        }

        Setting with(String covariate, double value) {
            Map<String, Double> extended = new HashMap<>(values);
            extended.put(covariate, value);
            return new Setting(rows, extended, with(covariate, Texts.brief(value), rows).names);
        }
    }

    /**
     * Prepares the comparisons for one tested term.
     *
     * @param units the rows of the profiles that make up each replicate
     * @param controls the reference level of each factor that has one
     */
    public TermComparisons(
            Design design, TermTestPlan test, TermModel model, int[][] units, Map<String, String> controls) {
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

    /**
     * Returns the comparisons for the first focal column that has any estimable comparison. The order of preference is
     * a nested column, a covariate, a factor with a control level, and then the term's last column.
     */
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
        Map<String, List<double[]>> adjusting = design.adjustmentColumns(test, focal);
        List<double[]> nuisanceColumns =
                adjusting.values().stream().flatMap(List::stream).toList();
        // The error is estimated from the residuals of this estimate's own model, which excludes later terms.
        TermSpace fitted = TermSpace.of(
                units.length, nuisanceColumns, termColumns(), design.outsideErrorStratum(test.columns(), test.units()));
        MarginalMeans marginalMeans = new MarginalMeans(
                termColumns(),
                nuisanceColumns,
                Stream.concat(Stream.of(fitted.nuisanceBasis()), Stream.of(fitted.termBasis()))
                        .toArray(double[][]::new),
                cells);
        List<String> confounded = design.laterTermColumns(test).entrySet().stream()
                .filter(term -> term.getValue().stream()
                        .map(fitted::residuals)
                        .anyMatch(column -> Vectors.norm(Matrices.apply(fitted.termBasis(), column))
                                > MIN_CONFOUNDING_CORRELATION * Vectors.norm(column) + 1e-9))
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
        Map<List<String>, SimpleEffect> firstEffects = new HashMap<>();
        for (Setting setting : settings) {
            for (List<Setting> pair : pairs(setting, focal)) {
                SimpleEffect effect =
                        effect(focal, setting, pair, marginalMeans, List.copyOf(adjusting.keySet()), confounded);
                Optional<SimpleEffect> referenceEffect = Optional.ofNullable(
                        isInteraction && effect.contrast().isPresent()
                                ? firstEffects.putIfAbsent(
                                        pair.stream()
                                                .map(side -> side.names.getOrDefault(focal, ""))
                                                .toList(),
                                        effect)
                                : null);
                if (referenceEffect.isPresent() == isInteraction) {
                    String against = test.columns().size() == 1 && sheet.isFactor(focal)
                            ? pair.get(0).names.getOrDefault(focal, "")
                            : "";
                    EffectContrast.of(effect, referenceEffect, names(pair.get(1), sheet::isFactor), against, model)
                            .ifPresent(comparisons::add);
                }
            }
        }
        return comparisons;
    }

    /**
     * Splits {@code setting} by {@code column}: into the levels of a factor that occur in it, with the control first,
     * or into the lower and upper quartiles of a covariate.
     */
    private List<Setting> split(Setting setting, String column) {
        if (!sheet.isFactor(column)) {
            double[] sorted = Arrays.stream(sheet.numbers(column)).sorted().toArray();
            double tail = Vectors.quantile(sorted, 0.25) < Vectors.quantile(sorted, 0.75) ? 0.25 : 0;
            return List.of(
                    at(setting, column, Vectors.quantile(sorted, tail)),
                    at(setting, column, Vectors.quantile(sorted, 1 - tail)));
        }
        List<String> rowLevels = sheet.cells(column);
        Map<String, List<Integer>> rows =
                Arrays.stream(setting.rows).boxed().collect(Collectors.groupingBy(rowLevels::get));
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

    /**
     * Returns {@code setting} with a covariate fixed at {@code value}. A covariate of dates is instead fixed at the
     * nearest observed date, and labelled with that date.
     */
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

    /**
     * Returns the pairs of settings to compare in the {@code focal} column, reference first. A setting with no label
     * for that column stands for all the other levels together.
     */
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
            MarginalMeans marginalMeans,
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
                marginalMeans,
                new MarginalMeans.GridPoint(gridValues(pair.get(0)), setting.rows),
                new MarginalMeans.GridPoint(gridValues(pair.get(1)), setting.rows),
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

    /**
     * Returns a phrase such as "in control" or "at age 40" for the setting of one column. A level that is not a
     * descriptive word, such as a number or "yes", is given with the column's name. The size of a shape is on a log
     * scale, so its quartile is named instead of its value.
     */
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

    /**
     * Returns the term's model columns: one for each cell of its factors and each subset of its covariates, holding the
     * product of those standardised covariates within that cell.
     */
    private List<double[]> termColumns() {
        List<double[]> standardised = covariates.stream()
                .map(name -> Arrays.stream(sheet.numbers(name))
                        .map(standardising(name))
                        .toArray())
                .toList();
        double[][] columns = Matrices.zeros(cells.count() << covariates.size(), units.length);
        for (int row = 0; row < units.length; row++) {
            int unit = row;
            double[] products = products(
                    standardised.stream().mapToDouble(values -> values[unit]).toArray());
            IntStream.range(0, products.length)
                    .forEach(k -> columns[cells.codes()[unit] * products.length + k][unit] = products[k]);
        }
        return List.of(columns);
    }

    private double[] gridValues(Setting side) {
        double[] products = products(covariates.stream()
                .mapToDouble(name -> standardising(name).applyAsDouble(side.values.getOrDefault(name, 0.0)))
                .toArray());
        double[] gridValues = new double[cells.count() * products.length];
        for (int row : side.rows) {
            IntStream.range(0, products.length)
                    .forEach(k ->
                            gridValues[cells.codes()[row] * products.length + k] += products[k] / side.rows.length);
        }
        return gridValues;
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
