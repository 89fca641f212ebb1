package org.bundlemix.formats.internal.table;

import org.bundlemix.api.ObservationShape;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.Text;
import org.bundlemix.formats.internal.delimited.Header;
import org.bundlemix.formats.internal.delimited.Table;
import org.bundlemix.formats.internal.delimited.TextTable;

/**
 * Reads observations from delimited text, and records the detected encoding, delimiter, decimal mark and header as
 * assumptions.
 */
public final class TextTables {
    private TextTables() {}

    /**
     * Reads the observations in {@code text} into {@code sink}.
     *
     * @param part the part of the file that the text came from, such as a worksheet's name, or an empty string for the
     *     whole file
     */
    public static void read(Text text, String part, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        Table table = Table.of(text, options);
        Header found = Header.find(table, options);
        Header header = TableReader.hasAnyLength(shape) ? found.widenedToLongestRow(table) : found;
        TextTable typed = new TextTable(table, header, options);
        if (TableReader.hasAnyLength(shape)) {
            TableLayouts.refuseTree(typed);
        }
        sink.use(ReadRemedies.HEADER);
        if (options.decimalMark().isPresent()) {
            // The decimal mark option counts as used only if some cell has a mark that it affects; a workbook's numeric
            // cells have none.
            String marked = text.commaSeparated() ? "(?s).*\\d,\\d.*" : "(?s).*[.,]\\d.*";
            table.scan(row -> {
                boolean hasMark = row.cells().stream().anyMatch(cell -> cell.matches(marked));
                if (hasMark) {
                    sink.use(ReadRemedies.DECIMAL);
                }
                return !hasMark;
            });
        }
        TableReader reader = TableReader.of(typed, sink.populationOf(part), shape, options, sink);
        if (!text.commaSeparated()) {
            sink.use(ReadRemedies.ENCODING, ReadRemedies.DELIMITER);
            sink.assume("The text was read as " + text.charset() + ", with "
                    + (table.delimiter() == '\t' ? "tabs" : "'" + table.delimiter() + "'") + " between cells"
                    + (reader.table() instanceof TextTable read
                            ? " and '" + read.decimalMark() + "' for the decimal mark"
                            : ""));
        }
        sink.assume((header.present() ? "The table has a header row" : "The table has no header row")
                + ", and the data start on line " + header.firstLine());
        reader.read();
    }
}
