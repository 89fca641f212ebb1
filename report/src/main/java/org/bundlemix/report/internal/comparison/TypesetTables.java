package org.bundlemix.report.internal.comparison;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.report.ComparisonFiles;

/** Formats tables as Markdown and as LaTeX, for pasting into a paper. */
public final class TypesetTables {
    private static final Map<Integer, String> IN_LATEX = Map.ofEntries(
            Map.entry((int) '\\', "\\textbackslash{}"),
            Map.entry((int) '~', "\\textasciitilde{}"),
            Map.entry((int) '^', "\\textasciicircum{}"),
            Map.entry((int) '<', "$<$"),
            Map.entry((int) '>', "$>$"),
            Map.entry((int) '|', "$|$"),
            Map.entry((int) '±', "$\\pm$"),
            Map.entry((int) '≤', "$\\le$"),
            Map.entry((int) '[', "{[}"),
            Map.entry((int) '*', "$^*$"));

    private static final Pattern MINUS = Pattern.compile("(?<=^|[ (])-(?=\\d)");

    private static final int ROWS_A_PAGE = 36;

    private TypesetTables() {}

    public static String markdown(List<ComparisonFiles.Table> tables) {
        return tables.stream()
                .map(table -> {
                    List<List<String>> rows = new ArrayList<>(withoutEmptyColumn(table.rows()));
                    rows.add(1, Collections.nCopies(rows.get(0).size(), "---"));
                    return inMarkdown(table.caption()) + "\n\n"
                            + rows.stream()
                                    .map(row -> row.stream()
                                            .map(TypesetTables::inMarkdown)
                                            .collect(Collectors.joining(" | ", "| ", " |\n")))
                                    .collect(Collectors.joining());
                })
                .collect(Collectors.joining("\n"));
    }

    public static String latex(List<ComparisonFiles.Table> tables) {
        return "% These tables need \\usepackage{booktabs,adjustbox}.\n"
                + tables.stream()
                        .flatMap(TypesetTables::pages)
                        .map(TypesetTables::latex)
                        .collect(Collectors.joining("\n"));
    }

    /** Splits a long table into page-sized tables, because a LaTeX float cannot break across pages. */
    private static Stream<ComparisonFiles.Table> pages(ComparisonFiles.Table table) {
        List<List<String>> rows = table.rows();
        return IntStream.iterate(1, from -> from < rows.size(), from -> from + ROWS_A_PAGE)
                .mapToObj(from -> new ComparisonFiles.Table(
                        table.caption() + (from > 1 ? " Continued." : ""),
                        Stream.concat(
                                        Stream.of(rows.get(0)),
                                        rows.stream().skip(from).limit(ROWS_A_PAGE))
                                .toList()));
    }

    /**
     * Returns one table as LaTeX. Remarks, such as warnings, are too long for a cell, so they are set as notes below
     * the table.
     */
    private static String latex(ComparisonFiles.Table table) {
        boolean remarks = table.rows().get(0).contains("");
        int width = table.rows().get(0).size() - (remarks ? 1 : 0);
        List<String> lines = table.rows().stream()
                .map(row -> row.subList(0, width).stream()
                        .map(TypesetTables::inLatex)
                        .collect(Collectors.joining(" & ", "", " \\\\\n")))
                .toList();
        String notes = table.rows().stream()
                .filter(row -> remarks && !row.get(width).isEmpty())
                .map(row -> "\\par{\\footnotesize "
                        + inLatex(row.get(2) + " on " + row.get(0) + ", n = " + row.get(1) + ": " + row.get(width))
                        + "}\n")
                .collect(Collectors.joining());
        return "\\begin{table}\n\\caption{" + inLatex(table.caption())
                + "}\n\\begin{adjustbox}{max width=\\linewidth}\n\\begin{tabular}{"
                + table.rows().get(0).stream()
                        .limit(width)
                        .map(title -> title.matches("Scenario|Estimator") ? "l" : "r")
                        .collect(Collectors.joining())
                + "}\n\\toprule\n"
                + lines.get(0) + "\\midrule\n" + String.join("", lines.subList(1, lines.size()))
                + "\\bottomrule\n\\end{tabular}\n\\end{adjustbox}\n" + notes + "\\end{table}\n";
    }

    /** Returns the rows without their last column, which holds remarks, if that column is entirely empty. */
    static List<List<String>> withoutEmptyColumn(List<List<String>> rows) {
        int last = rows.get(0).size() - 1;
        return rows.stream().allMatch(row -> row.get(last).isEmpty())
                ? rows.stream().map(row -> row.subList(0, last)).toList()
                : rows;
    }

    private static String inMarkdown(String text) {
        return text.replaceAll("[\\\\|*_`<]", "\\\\$0").replaceAll("\\R", " ");
    }

    private static String inLatex(String text) {
        String escaped = text.replaceAll("\\R", " ")
                .codePoints()
                .mapToObj(c ->
                        IN_LATEX.getOrDefault(c, ("&%$#_{}".indexOf(c) >= 0 ? "\\" : "") + Character.toString(c)))
                .collect(Collectors.joining());
        return MINUS.matcher(escaped).replaceAll("\\$-\\$");
    }
}
