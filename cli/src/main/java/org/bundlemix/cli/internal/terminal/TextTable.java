package org.bundlemix.cli.internal.terminal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Formats a table as aligned columns of text, for a terminal. */
public final class TextTable {
    private TextTable() {}

    public static List<String> lines(List<List<String>> all) {
        int[] widths = IntStream.range(0, all.get(0).size())
                .map(c ->
                        all.stream().mapToInt(row -> row.get(c).length()).max().orElse(0))
                .toArray();
        return all.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(c -> Terminal.printable(row.get(c))
                                + " ".repeat(widths[c] - row.get(c).length()))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .toList();
    }
}
