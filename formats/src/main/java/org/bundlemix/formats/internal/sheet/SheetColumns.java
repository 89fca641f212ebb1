package org.bundlemix.formats.internal.sheet;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.Message;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.InferredColumns;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.internal.SheetMatching;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.InMemoryTable;
import org.bundlemix.formats.internal.typed.Values;

/** Builds the factors and covariates of a sample sheet from typed columns. */
public final class SheetColumns {
    private SheetColumns() {}

    /**
     * Combines the columns of several matched tables into one sheet. Key columns are omitted, unless the design uses
     * them.
     */
    public static Sheet joined(List<KeyedSheet> all, ReadOptions options) {
        KeyedSheet first = all.get(0);
        if (all.size() == 1) {
            return with(
                    Sheet.of(first.table().name(), first.rows()),
                    first,
                    Indices.all(first.rows().size()),
                    options);
        }
        Items items = all.stream()
                .flatMap(each -> each.of().stream())
                .findFirst()
                .orElseGet(() -> Items.of("row", first.rows(), false));
        Sheet sheet = Sheet.of(first.table().name(), items.names());
        for (KeyedSheet each : all) {
            each.of().filter(own -> !own.noun().equals(items.noun())).ifPresent(own -> {
                throw each.table()
                        .error(Message.of(
                                "this table or variable describes the ",
                                own.noun(),
                                "s, but the design's other variables describe the ",
                                items.noun(),
                                "s; all variables must describe the same kind of item"));
            });
            sheet = with(
                    sheet,
                    each,
                    SheetMatching.rows(each.table().name(), each.rows(), items.names(), options::warn),
                    options);
        }
        return sheet;
    }

    private static Sheet with(Sheet bare, KeyedSheet keyed, int[] rows, ReadOptions options) {
        InMemoryTable table = keyed.table();
        Sheet sheet = bare;
        for (int c = 0; c < table.names().size(); c++) {
            String name = table.names().get(c);
            boolean isKey = Arrays.stream(keyed.key()).boxed().toList().contains(c);
            if (!name.isEmpty()
                    && !name.matches("Unnamed: \\d+")
                    && (!isKey || options.notedColumns().stream().anyMatch(name::equalsIgnoreCase))) {
                sheet = with(sheet, table, table.indexOf(name), rows, options);
            }
        }
        return sheet;
    }

    private static Sheet with(Sheet sheet, InMemoryTable table, int index, int[] rows, ReadOptions options) {
        Column column = table.columns().get(index);
        Values values = table.values(index);
        List<String> cells = Arrays.stream(rows)
                .mapToObj(row -> values.isMissing(row)
                        ? ""
                        : table.isOfFile() ? InferredColumns.level(values.text(row)) : values.text(row))
                .toList();
        double[] numbers = Arrays.stream(rows).mapToDouble(values::number).toArray();
        Sheet typed =
                switch (column.type()) {
                    case NUMBER, TIME ->
                        sheet.withCovariate(column.name(), numbers).withSpelling(column.name(), cells);
                    case FACTOR, ORDINAL ->
                        sheet.withFactor(column.name(), cells).withLevelOrder(column.name(), column.levels());
                    case TEXT -> sheet.withFactor(column.name(), cells);
                    case UNDECLARED -> InferredColumns.with(sheet, column.name(), cells, numbers);
                };
        if (column.type() == Column.Type.UNDECLARED || column.type() == Column.Type.TEXT) {
            InferredColumns.slip(typed, column.name()).ifPresent(slip -> options.warn(table.name() + ": " + slip));
        }
        return typed;
    }

    /**
     * Returns {@code sheet} with one column converted from the type inferred from its text to the type that
     * {@code column} declares.
     */
    public static Sheet retyped(Sheet sheet, Column column) {
        String name = column.name();
        List<String> cells = sheet.asFactor(name).cells(name);
        return switch (column.type()) {
            case NUMBER, TIME ->
                sheet.withCovariate(
                                name,
                                cells.stream()
                                        .mapToDouble(
                                                column.type() == Column.Type.TIME
                                                        ? InferredColumns::days
                                                        : Parsing::parse)
                                        .toArray())
                        .withSpelling(name, cells);
            case FACTOR, ORDINAL, TEXT -> sheet.withLevelOrder(name, column.levels());
            case UNDECLARED -> sheet;
        };
    }
}
