package org.bundlemix.formats.internal.delimited;

import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.typed.Cells;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.TypedTable;

/** Presents the data rows of a text table as a typed table, whose column types are inferred from the text. */
public final class TextTable extends TypedTable {
    private final Table table;
    private final Header header;
    private final ReadOptions options;
    private final Numbers numbers;

    public TextTable(Table table, Header header, ReadOptions options) {
        this(
                table,
                header,
                options,
                new Numbers(
                        table.source(),
                        options.decimalMark().orElse('.'),
                        table.text().commaSeparated()));
    }

    private TextTable(Table table, Header header, ReadOptions options, Numbers numbers) {
        super(
                table.source().name(),
                IntStream.range(0, header.names().size())
                        .mapToObj(c -> Column.of(header.names().get(c), Column.Type.UNDECLARED)
                                .usedAs(header.isRowNames(c) ? Column.Use.ROW_NAMES : Column.Use.OPEN))
                        .toList());
        this.table = table;
        this.header = header;
        this.options = options;
        this.numbers = numbers;
    }

    public char decimalMark() {
        return numbers.mark();
    }

    @Override
    public void scan(Predicate<Cells> visitor) {
        table.scan(row -> {
            if (!header.isData(row)) {
                return true;
            }
            header.requireWidth(table.source(), row);
            return visitor.test(new TextCells(row, numbers));
        });
    }

    @Override
    public boolean isHeld() {
        return false;
    }

    @Override
    public boolean hasHeader() {
        return header.present();
    }

    @Override
    public TextTable withNumbersIn(int[] numeric) {
        return new TextTable(table, header, options, Numbers.of(table, header.firstLine(), numeric, options));
    }

    @Override
    public BadInputException errorInHeader(String cause) {
        return table.source().error(header.firstLine() - 1, cause);
    }
}
