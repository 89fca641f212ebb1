package org.bundlemix.formats.internal.xlsx;

import java.math.MathContext;
import java.util.Map;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.Text;
import org.bundlemix.formats.internal.table.TextTables;

/** The {@code xlsx} format: tables in the worksheets of an Excel workbook. */
public final class XlsxFormat extends BuiltInFormat {
    public XlsxFormat() {
        super("xlsx", "Tables in Excel (.xlsx) workbooks", Evidence.MAGIC_BYTES, "xlsx");
    }

    @Override
    public boolean recognises(InputFile file) {
        return Worksheets.isWorkbook(file);
    }

    @Override
    protected boolean hasColumns() {
        return true;
    }

    @Override
    public void read(InputFile file, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        Map<String, Text> sheets = Worksheets.read(
                file, options, MathContext.UNLIMITED, options.coordinates().isEmpty());
        sink.use(ReadRemedies.VARIABLE);
        sheets.forEach((name, text) ->
                TextTables.read(text, sheets.size() > 1 ? name : "", shape, options.withDelimiter(','), sink));
    }
}
