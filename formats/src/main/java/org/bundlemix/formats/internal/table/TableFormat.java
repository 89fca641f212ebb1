package org.bundlemix.formats.internal.table;

import java.util.regex.Pattern;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.Text;

/** The {@code table} format: delimited text. This is the fallback for any file that no other format recognises. */
public final class TableFormat extends BuiltInFormat {
    private static final Pattern JSON = Pattern.compile("\\s*+(\\{\\s*+\"|\\[\\s*+[\\[{])");

    public TableFormat() {
        super("table", "Tables of delimited text, such as CSV or TSV", Evidence.NONE, "csv", "tsv", "txt", "dat");
    }

    @Override
    public boolean recognises(InputFile file) {
        return true;
    }

    @Override
    protected boolean hasColumns() {
        return true;
    }

    @Override
    public void read(InputFile file, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        Text text = Text.of(file, options);
        if (JSON.matcher(String.join("", text.head(3))).lookingAt()) {
            throw file.error("JSON cannot be read as observations; export it in Python, as in: pandas.read_json(\""
                    + file.name() + "\").to_csv(\"data.csv\", index=False)");
        }
        TextTables.read(text, "", shape, options, sink);
    }
}
