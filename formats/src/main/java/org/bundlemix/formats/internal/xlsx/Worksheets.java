package org.bundlemix.formats.internal.xlsx;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.formats.internal.Decoding;
import org.bundlemix.formats.internal.Limits;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.Text;
import org.bundlemix.formats.internal.UnsupportedFormats;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * Converts the requested worksheets of a workbook to CSV text, with one line for each row, so that workbooks and text
 * files are interpreted by the same table reader.
 */
public final class Worksheets {
    /**
     * The maximum number of rows in an Excel worksheet. {@link #DIGITS} is the precision to which Excel displays
     * numbers.
     */
    private static final int MAX_ROWS = 1 << 20;

    private static final MathContext DIGITS = new MathContext(15);

    private Worksheets() {}

    public static boolean isWorkbook(InputFile file) {
        return file.archive().containsKey("xl/workbook.xml");
    }

    /**
     * Returns the text of a file that holds a single table, whether the file is text or a workbook. A worksheet is
     * converted to CSV, with its numbers rounded to the 15 digits that Excel displays.
     */
    public static Text tableText(InputFile file, ReadOptions options) {
        if (!isWorkbook(file)) {
            UnsupportedFormats.refuse(file);
            return Text.of(file, options);
        }
        return read(file, options, DIGITS, false).values().stream()
                .findFirst()
                .orElseThrow(() -> file.error("the workbook's worksheets are empty"));
    }

    /**
     * Returns the worksheets that the options name, or else the first worksheet, as CSV text by worksheet name.
     *
     * @param needsAll whether every column will be used, in which case a formula without a stored value is an error
     *     rather than a warning
     */
    static Map<String, Text> read(InputFile file, ReadOptions options, MathContext digits, boolean needsAll) {
        return Decoding.guarded(file, "workbook", () -> {
            try (ReadableWorkbook book = new ReadableWorkbook(
                    new ByteArrayInputStream(WorksheetFacts.readable(file)), new ReadingOptions(true, false))) {
                Map<String, Text> texts = new LinkedHashMap<>();
                for (Sheet sheet : chosen(book, file, options)) {
                    WorksheetFacts facts = WorksheetFacts.of(file, String.valueOf(sheet.getId()));
                    facts.uncalculated()
                            .map(
                                    cell -> "the formula in " + cell
                                            + " was not calculated, and has no stored value; open the workbook in a spreadsheet program and save it")
                            .ifPresent(problem -> {
                                if (needsAll) {
                                    throw new BadInputException(problem);
                                }
                                options.warn(file.name() + ": " + problem);
                            });
                    if (facts.hiddenRows() > 0) {
                        options.warn(file.name() + ": " + Texts.counted(facts.hiddenRows(), "hidden row")
                                + " of the worksheet '" + sheet.getName()
                                + "' will be read like the visible rows; delete any row that should not be analysed");
                    }
                    String csv = asCsv(sheet, digits, facts.merged());
                    if (!csv.isBlank() || !options.variables().equals(List.of("*"))) {
                        texts.put(
                                String.valueOf(sheet.getName()),
                                new Text(file, csv.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8, true));
                    }
                }
                return texts;
            }
        });
    }

    /** Converts a worksheet to CSV. The value of a merged range is repeated down the range's first column. */
    private static String asCsv(Sheet sheet, MathContext digits, List<WorksheetFacts.Block> merged) throws IOException {
        Map<Integer, List<WorksheetFacts.Block>> starting =
                merged.stream().collect(Collectors.groupingBy(WorksheetFacts.Block::firstRow));
        Map<WorksheetFacts.Block, String> open = new HashMap<>();
        try (Stream<Row> rows = sheet.openStream()) {
            StringBuilder text = new StringBuilder();
            int line = 1;
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = each.next();
                for (int number = Checks.between("the index of a worksheet row", row.getRowNum(), 0, MAX_ROWS);
                        line < number;
                        line++) {
                    text.append('\n');
                }
                SortedMap<Integer, String> cells = new TreeMap<>();
                row.stream()
                        .filter(Objects::nonNull)
                        .forEach(cell -> cells.put(cell.getColumnIndex(), text(cell, digits)));
                cells.values().removeIf(String::isEmpty);
                open.keySet().removeIf(block -> block.lastRow() < row.getRowNum());
                if (!cells.isEmpty()) {
                    open.forEach((block, value) -> cells.putIfAbsent(block.column(), value));
                }
                starting.getOrDefault(row.getRowNum(), List.of())
                        .forEach(block -> open.put(block, cells.getOrDefault(block.column(), "")));
                text.append(IntStream.range(0, cells.isEmpty() ? 0 : cells.lastKey() + 1)
                        .mapToObj(column -> "\""
                                + cells.getOrDefault(column, "")
                                        .replace("\"", "\"\"")
                                        .replaceAll("[\\r\\n]+", " ") + "\"")
                        .collect(Collectors.joining(",", "", "\n")));
                line++;
                Limits.requireBytes(2.0 * text.length());
            }
            return text.toString();
        }
    }

    private static List<Sheet> chosen(ReadableWorkbook book, InputFile file, ReadOptions options) {
        List<Sheet> sheets = book.getSheets()
                .filter(sheet -> sheet.getVisibility() != SheetVisibility.HIDDEN
                        && sheet.getVisibility() != SheetVisibility.VERY_HIDDEN)
                .toList();
        List<String> names =
                sheets.stream().map(sheet -> String.valueOf(sheet.getName())).toList();
        List<String> wanted = options.variables().equals(List.of("*")) ? names : options.variables();
        if (sheets.isEmpty() || !names.containsAll(wanted)) {
            throw new BadInputException(
                    "the requested worksheet was not found; the workbook's visible worksheets are " + names);
        }
        if (wanted.isEmpty() && sheets.size() > 1) {
            options.warn(Message.of(file.name(), ": only the first of the worksheets ", names, " was read")
                    .advising("; ", ReadRemedies.VARIABLE, " selects another worksheet"));
        }
        return wanted.isEmpty()
                ? sheets.subList(0, 1)
                : wanted.stream().map(name -> sheets.get(names.indexOf(name))).toList();
    }

    private static String text(@Nullable Cell cell, MathContext digits) {
        if (cell == null || cell.getValue() == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getValue().toString().replaceFirst("^(\\d{4}-\\d\\d-\\d\\d)T00:00:00(\\.0+)?Z?$", "$1");
        }
        if (isDate(cell.getDataFormatId(), cell.getDataFormatString())) {
            LocalDateTime time = cell.asDate();
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.toLocalDate().toString()
                    : time.toString();
        }
        return Csv.number(number.round(digits).doubleValue());
    }

    /**
     * Returns whether a number format shows a day or a year, which marks the number as a date. The format may be built
     * in (including the East Asian and Thai formats) or custom.
     */
    private static boolean isDate(@Nullable Integer id, @Nullable String format) {
        return (id != null && id.toString().matches("1[4-7]|2[27-9]|3[016]|5[0-8]|7[1-47]|81"))
                || (format != null
                        && format.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "").matches("(?is).*[dy].*"));
    }
}
