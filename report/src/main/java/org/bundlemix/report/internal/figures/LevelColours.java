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

/**
 * Assigns a colour to each level of each factor. A level has the same colour in every figure of a page, and no two
 * levels share a colour.
 */
public final class LevelColours {
    private final Map<String, Map<String, String>> byColumn = new HashMap<>();
    private int used;

    private LevelColours() {}

    /**
     * Assigns the colours for an analysis. The design's factors are coloured first, in order of increasing number of
     * levels, since the first colours are the easiest to distinguish.
     */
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

    /**
     * Returns a column's levels in order, ignoring empty cells. Numeric levels with no declared order are sorted in
     * ascending order.
     */
    static List<String> levels(Sheet sheet, String column) {
        List<String> cells = sheet.cells(column);
        if (sortsNumerically(sheet, column)) {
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

    static boolean sortsNumerically(Sheet sheet, String column) {
        return sheet.levelOrder(column).isEmpty()
                && sheet.cells(column).stream()
                        .allMatch(cell -> cell.isEmpty() || Double.isFinite(Parsing.parse(cell)));
    }

    /** Returns the colour of a level, or grey for a value that is not a level, such as an empty cell. */
    String of(String column, String level) {
        return byColumn.getOrDefault(column, Map.of()).getOrDefault(level, Palette.GREY);
    }
}
