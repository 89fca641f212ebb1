package org.bundlemix.formats.internal.delimited;

import java.util.List;

/**
 * One row of a text table, with its cells trimmed and its trailing empty cells removed.
 *
 * @param afterGap whether the row follows a blank line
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
