package org.bundlemix.formats.internal.table;

import org.bundlemix.api.ObservationShape;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.Text;
import org.bundlemix.formats.internal.delimited.Header;
import org.bundlemix.formats.internal.delimited.Table;
import org.bundlemix.formats.internal.delimited.TextTable;

/** Reads observations from delimited text, and says how the text was understood. */
public final class TextTables {
    private TextTables() {}

    /** Takes the part of the file that the text is, such as a worksheet, or nothing for the whole. */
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
            // A workbook's numeric cells have no mark to choose.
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
            sink.assume("The text is " + text.charset() + ", with "
                    + (table.delimiter() == '\t' ? "tabs" : "'" + table.delimiter() + "'") + " between cells"
                    + (reader.table() instanceof TextTable read
                            ? " and '" + read.decimalMark() + "' for the decimal mark"
                            : ""));
        }
        sink.assume((header.present() ? "There is a header" : "There is no header") + ", and the data start on line "
                + header.firstLine());
        reader.read();
    }
}
