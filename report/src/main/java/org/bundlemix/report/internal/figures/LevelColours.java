package org.bundlemix.report.internal.figures;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.inference.Anova;
import org.bundlemix.report.internal.drawing.Palette;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.GroupFindings;
import org.bundlemix.study.groups.ProfileFindings;
import org.bundlemix.study.specimens.SpecimenFindings;

/** The colour of each level of each factor. It is the same in every figure of a page, and no two levels share one. */
public final class LevelColours {
    private final Map<String, Map<String, String>> byColumn = new HashMap<>();
    private int used;

    private LevelColours() {}

    /** The factors of the design come first, the smallest first, since the first colours are the easiest to tell apart. */
    public static LevelColours of(Analysis analysis) {
        LevelColours colours = new LevelColours();
        List<Anova> designs = Stream.concat(
                        analysis.findings().stream().map(ProfileFindings::design),
                        analysis.groups().stream().map(GroupFindings::design))
                .toList();
        designs.forEach(design -> colours.add(design.sheet(), design.termColumns()));
        Stream.concat(
                        designs.stream().map(Anova::sheet),
                        analysis.specimens().stream().map(SpecimenFindings::sheet))
                .forEach(sheet -> colours.add(sheet, sheet.columns()));
        return colours;
    }

    private void add(Sheet sheet, List<String> columns) {
        columns.stream()
                .filter(sheet::isFactor)
                .map(column -> Map.entry(sheet.name(column), levels(sheet, column)))
                .sorted(Comparator.comparingInt(factor -> factor.getValue().size()))
                .forEach(factor -> factor.getValue()
                        .forEach(level -> byColumn.computeIfAbsent(factor.getKey(), column -> new HashMap<>())
                                .computeIfAbsent(level, unseen -> Palette.category(used++))));
    }

    /** Returns a column's levels in their order, though some of its cells be empty. Numbers that were given no order rise. */
    static List<String> levels(Sheet sheet, String column) {
        List<String> cells = sheet.cells(column);
        if (rise(sheet, column)) {
            return cells.stream()
                    .filter(cell -> !cell.isEmpty())
                    .distinct()
                    .sorted(Comparator.comparingDouble(Parsing::parse))
                    .toList();
        }
        return Stream.concat(sheet.levelOrder(column).stream().filter(Set.copyOf(cells)::contains), cells.stream())
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .toList();
    }

    static boolean rise(Sheet sheet, String column) {
        return sheet.levelOrder(column).isEmpty()
                && sheet.cells(column).stream()
                        .allMatch(cell -> cell.isEmpty() || Double.isFinite(Parsing.parse(cell)));
    }

    /** What is no level, such as an empty cell, is grey. */
    String of(String column, String level) {
        return byColumn.getOrDefault(column, Map.of()).getOrDefault(level, Palette.GREY);
    }
}
