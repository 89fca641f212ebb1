package org.bundlemix.report.internal.figures;

import com.google.common.collect.Lists;
import com.google.common.collect.Ordering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.inference.Effect;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.report.internal.drawing.Palette;

/**
 * Describes how a design term divides the replicates: into the cells of its factors, and along its covariate if it has
 * one. One of the factors is the compared factor, whose levels determine the colours.
 */
public final class TermCells {
    private final Sheet sheet;
    private final LevelColours colours;
    private final List<String> factors;
    private final Optional<String> covariate;
    private final Optional<String> compared;
    private final List<GeometryFigures.Coloured> cells;

    /**
     * Divides the rows of a sheet by a term. If {@code first}, the effect that is shown first, is present, the cells
     * that it compares are placed side by side, with its reference level first.
     */
    public TermCells(Sheet sheet, TermFinding term, Optional<Effect> first, LevelColours colours) {
        this.sheet = sheet;
        this.colours = colours;
        List<String> columns = (sheet.columns().contains(term.term())
                        ? Stream.of(term.term())
                        : Stream.of(term.term().split(":", -1)))
                .map(sheet::name)
                .toList();
        factors = columns.stream().filter(sheet::isFactor).toList();
        covariate = columns.stream().filter(column -> !sheet.isFactor(column)).findFirst();
        compared = Lists.reverse(factors).stream()
                .min(Comparator.comparing(factor ->
                        first.filter(effect -> separates(factor, effect)).isEmpty()));
        Map<String, List<Integer>> rows = IntStream.range(0, sheet.rows().size())
                .boxed()
                .collect(Collectors.groupingBy(this::cellOf, LinkedHashMap::new, Collectors.toList()));
        List<Comparator<List<Integer>>> keys = new ArrayList<>();
        for (String factor : Stream.concat(
                        factors.stream().filter(other -> !compared.equals(Optional.of(other))), compared.stream())
                .toList()) {
            List<String> levels = new ArrayList<>(LevelColours.levels(sheet, factor));
            first.map(effect -> levelsOf(factor, effect.sides().from()))
                    .filter(baseline -> baseline.size() == 1
                            && !LevelColours.sortsNumerically(sheet, factor)
                            && compared.equals(Optional.of(factor)))
                    .ifPresent(baseline -> levels.sort(Comparator.comparing(level -> !baseline.contains(level))));
            keys.add(Comparator.comparingInt(
                    members -> levels.indexOf(sheet.cells(factor).get(members.get(0)))));
        }
        cells = rows.values().stream()
                .sorted(Ordering.compound(keys))
                .map(members -> new Effect.Side(cellOf(members.get(0)), "", members))
                .map(side -> new GeometryFigures.Coloured(
                        side, colourOfRow(side.rows().get(0))))
                .toList();
    }

    private String cellOf(int row) {
        return factors.stream().map(factor -> sheet.cells(factor).get(row)).collect(Collectors.joining(", "));
    }

    private Set<String> levelsOf(String factor, Effect.Side side) {
        return side.rows().stream().map(sheet.cells(factor)::get).collect(Collectors.toSet());
    }

    private boolean separates(String factor, Effect effect) {
        return Collections.disjoint(
                levelsOf(factor, effect.sides().from()),
                levelsOf(factor, effect.sides().to()));
    }

    String factors() {
        return String.join(", ", factors);
    }

    Optional<String> covariate() {
        return covariate;
    }

    /**
     * Returns the covariate's value on one side of a comparison. The value is parsed from the side's name, which holds
     * it as a number or a date, together with the levels of any factors.
     */
    OptionalDouble covariateAt(Effect.Side side) {
        String column = covariate.orElseThrow();
        List<String> parts = new ArrayList<>(List.of(side.name().split(", ", -1)));
        factors.forEach(
                factor -> parts.remove(sheet.cells(factor).get(side.rows().get(0))));
        List<String> spelled = sheet.asFactor(column).cells(column);
        return parts.stream()
                .mapToDouble(part ->
                        spelled.contains(part) ? sheet.numbers(column)[spelled.indexOf(part)] : Parsing.parse(part))
                .filter(Double::isFinite)
                .findFirst();
    }

    /** Returns the cells in plotting order. A term with no factor has a single cell, whose name is empty. */
    List<GeometryFigures.Coloured> cells() {
        return cells;
    }

    /** Returns a row's level of the compared factor, or an empty string if the term has no factor. */
    String levelOfRow(int row) {
        return compared.map(factor -> sheet.cells(factor).get(row)).orElse("");
    }

    String colourOfRow(int row) {
        return compared.map(factor -> colours.of(factor, levelOfRow(row))).orElse(Palette.DARK_GREY);
    }

    /**
     * Returns the colour of one side of an effect: its level's colour, or grey if the side pools several levels. The
     * lower end of a covariate is dark, and the upper end is light.
     */
    public String colourOf(Effect effect, Effect.Side side) {
        if (compared.filter(factor -> separates(factor, effect)).isEmpty()) {
            return colourOfEnd(side.equals(effect.sides().to()));
        }
        return levelsOf(compared.orElseThrow(), side).size() == 1
                ? colourOfRow(side.rows().get(0))
                : Palette.GREY;
    }

    private static String colourOfEnd(boolean isUpper) {
        return Palette.ramp(isUpper ? 0.7 : 0.05);
    }

    /**
     * Returns the groups to draw in each picture. There is one picture for each combination of the other factors'
     * levels, so that no two groups in a picture share a colour. A term with only a covariate has one picture, of the
     * rows in its lowest and highest thirds.
     */
    public List<List<GeometryFigures.Coloured>> groups() {
        if (!factors.isEmpty()) {
            List<String> others = factors.stream()
                    .filter(factor -> !compared.equals(Optional.of(factor)))
                    .toList();
            return List.copyOf(cells.stream()
                    .collect(Collectors.groupingBy(
                            cell -> others.stream()
                                    .map(factor -> sheet.cells(factor)
                                            .get(cell.side().rows().get(0)))
                                    .toList(),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .values());
        }
        String column = covariate.orElseThrow();
        double[] values = sheet.numbers(column);
        int[] ascending = Indices.sortedBy(values.length, row -> values[row]);
        int third = (ascending.length + 2) / 3;
        return List.of(List.of(
                GeometryFigures.Coloured.of(
                        "the lowest third of " + column, Arrays.stream(ascending, 0, third), colourOfEnd(false)),
                GeometryFigures.Coloured.of(
                        "the highest third of " + column,
                        Arrays.stream(ascending, ascending.length - third, ascending.length),
                        colourOfEnd(true))));
    }
}
