package org.bundlemix.formats.internal.delimited;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;

/** Reads the numbers of one table, under the one decimal mark that it uses.
 *
 * @param typed whether it is a workbook, whose numeric cells have a point whatever its text cells have
 */
public record Numbers(InputFile source, char mark, boolean typed) {
    private static final Pattern NUMERIC =
            Pattern.compile("[-+\u2212]?[.,]?\\d[\\d.,'\u2019\\h]*+([eE][-+\u2212]?\\d++)?");
    private static final Pattern MISSING = Pattern.compile("(?i)[-+]?(nan|na|n/a|#n/a|null|none|inf|infinity)");

    /** Reads as a decimal or as thousands alike: 1,234. */
    private static final Pattern EITHER = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:_\\d{3})++(\\.\\d*)?");

    public Numbers(InputFile source, char mark) {
        this(source, mark, false);
    }

    /** Returns whether a cell is a number in any style, or stands for one that is missing. */
    public static boolean looksNumeric(String cell) {
        return NUMERIC.matcher(cell).matches() || isMissing(cell);
    }

    /** Returns whether a cell is, or was meant to be, a number: 12 mm is. */
    public static boolean startsNumeric(String cell) {
        return NUMERIC.matcher(cell).lookingAt() || isMissing(cell);
    }

    public static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    /** Finds the decimal mark from the first number in the given columns that can be read only one way. */
    public static Numbers of(Table table, long firstLine, int[] columns, ReadOptions options) {
        boolean typed = table.text().commaSeparated();
        if (options.decimalMark().isPresent()) {
            return new Numbers(table.source(), options.decimalMark().get(), typed);
        }
        List<Character> certain = new ArrayList<>();
        Map<Character, BadInputException> doubts = new HashMap<>();
        table.scan(row -> {
            for (int i = 0; i < columns.length && row.line() >= firstLine && certain.isEmpty(); i++) {
                String cell = row.cell(columns[i]);
                int last = typed && !cell.contains(",") ? -1 : Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
                if (last >= 0 && EITHER.matcher(cell).matches()) {
                    doubts.computeIfAbsent(
                            cell.charAt(last),
                            mark -> table.source()
                                    .error(
                                            row.line(),
                                            Message.of("'", cell, "' may be a decimal or thousands")
                                                    .advising(
                                                            "; say which with ",
                                                            ReadRemedies.DECIMAL.to("comma", "','"),
                                                            " or ",
                                                            ReadRemedies.DECIMAL.to("point", "'.'"))));
                } else if (last >= 0 && NUMERIC.matcher(cell).matches() && cell.indexOf(cell.charAt(last)) == last) {
                    certain.add(cell.charAt(last));
                }
            }
            return certain.isEmpty();
        });
        BadInputException comma = doubts.get(',');
        if (certain.isEmpty() && comma != null && (doubts.size() > 1 || table.delimiter() != ';')) {
            throw comma;
        }
        return new Numbers(table.source(), certain.isEmpty() ? (comma == null ? '.' : ',') : certain.get(0), typed);
    }

    /** Returns a finite number, or NaN if the cell is none. */
    public double parse(String cell) {
        double value =
                mark == '.' || typed ? Parsing.parse(cell, text -> NumberInput.parseDouble(text, true)) : Double.NaN;
        if (Double.isNaN(value)) {
            StringBuilder plain = new StringBuilder();
            for (int i = 0; i < cell.length(); i++) {
                char c = cell.charAt(i);
                boolean groups = ".,'\u2019".indexOf(c) >= 0 || Character.isSpaceChar(c);
                plain.append(c == mark ? '.' : groups ? '_' : c == '\u2212' ? '-' : c);
            }
            String text = plain.toString();
            boolean grouped = text.contains("_")
                    && !cell.contains("_")
                    && GROUPED.matcher(text).matches();
            value = Parsing.parse(grouped ? text.replace("_", "") : text);
        }
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Returns a cell's finite number, or throws with the line, the column and the cause. */
    public double read(Row row, int column, IntFunction<String> describe) {
        double value = parse(row.cell(column));
        if (Double.isNaN(value)) {
            throw source.error(row.line(), Message.of(describe.apply(column), " is ", whyNoNumber(row.cell(column))));
        }
        return value;
    }

    /** Says what a cell is that is not a finite number. */
    Message whyNoNumber(String cell) {
        String shown = "'" + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell) + "'";
        if (cell.isEmpty() || !looksNumeric(cell)) {
            return Message.of(cell.isEmpty() ? "empty" : shown + ", which is not a number");
        }
        return Double.isNaN(new Numbers(source, mark == '.' ? ',' : '.').parse(cell))
                ? Message.of(shown, ", which is not a finite number")
                : Message.of(shown, ", but the file's decimal mark is '", mark, "'")
                        .advising("; see ", ReadRemedies.DECIMAL);
    }
}
