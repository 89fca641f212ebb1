package org.bundlemix.formats.internal.delimited;

import java.util.regex.Pattern;
import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.formats.internal.typed.Cells;

/** Presents one row of a text table as a row of a typed table. */
public record TextCells(Row row, Numbers numbers) implements Cells {
    /**
     * The ways in which R, pandas and spreadsheets write a missing value. Words such as none and null are deliberately
     * absent, because they can be factor levels.
     */
    private static final Pattern MISSING = Pattern.compile("|NA|<NA>|NaN|nan|NaT|N/A|n/a|#N/A|#[A-Z/0]+[!?]");

    @Override
    public String text(int column) {
        return Csv.unguarded(row.cell(column));
    }

    @Override
    public double number(int column) {
        return numbers.parse(row.cell(column));
    }

    @Override
    public boolean isMissing(int column) {
        String cell = row.cell(column);
        return cell.isEmpty()
                || ("Nn#<".indexOf(cell.charAt(0)) >= 0 && MISSING.matcher(cell).matches());
    }

    @Override
    public boolean lacksNumber(int column) {
        return row.cell(column).isEmpty() || Numbers.isMissing(row.cell(column));
    }

    @Override
    public Message whyNoNumber(int column) {
        return numbers.whyNoNumber(row.cell(column));
    }

    @Override
    public String place() {
        return "line " + row.line();
    }

    @Override
    public Observation asSourceOf(Observation observation) {
        return observation.withSource(numbers.source().name(), row.line());
    }

    @Override
    public boolean afterGap() {
        return row.afterGap();
    }
}
