package org.bundlemix.formats.internal.delimited;

import java.util.List;

/**
 * One line of a table, with its cells trimmed and those at its end that are empty dropped.
 *
 * @param afterGap whether a blank line came before it
 */
public record Row(long line, List<String> cells, boolean afterGap) {
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public int width() {
        return cells.size();
    }

    public int numbers() {
        return (int) cells.stream().filter(Numbers::looksNumeric).count();
    }

    public int filled() {
        return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
}
