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

/**
 * Parses the numbers of one table, all with the same decimal mark.
 *
 * @param typed whether the table comes from a workbook, whose numeric cells always use a decimal point, whatever mark
 *     its text cells use
 */
public record Numbers(InputFile source, char mark, boolean typed) {
    private static final Pattern NUMERIC =
            Pattern.compile("[-+\u2212]?[.,]?\\d[\\d.,'\u2019\\h]*+([eE][-+\u2212]?\\d++)?");
    private static final Pattern MISSING = Pattern.compile("(?i)[-+]?(nan|na|n/a|#n/a|null|none|inf|infinity)");

    /** Matches a number such as 1,234, whose separator could be either a decimal mark or a thousands separator. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:_\\d{3})++(\\.\\d*)?");

    public Numbers(InputFile source, char mark) {
        this(source, mark, false);
    }

    /** Returns whether {@code cell} is a number in any supported notation, or a missing-value code such as NA. */
    public static boolean looksNumeric(String cell) {
        return NUMERIC.matcher(cell).matches() || isMissing(cell);
    }

    /** Returns whether {@code cell} starts with a number, as "12 mm" does, or is a missing-value code. */
    public static boolean startsNumeric(String cell) {
        return NUMERIC.matcher(cell).lookingAt() || isMissing(cell);
    }

    public static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    /**
     * Detects the table's decimal mark from the first unambiguous number in {@code columns}, unless the options set the
     * mark.
     */
    public static Numbers of(Table table, long firstLine, int[] columns, ReadOptions options) {
        boolean typed = table.text().commaSeparated();
        if (options.decimalMark().isPresent()) {
            return new Numbers(table.source(), options.decimalMark().get(), typed);
        }
        List<Character> certain = new ArrayList<>();
        Map<Character, BadInputException> ambiguities = new HashMap<>();
        table.scan(row -> {
            for (int i = 0; i < columns.length && row.line() >= firstLine && certain.isEmpty(); i++) {
                String cell = row.cell(columns[i]);
                int last = typed && !cell.contains(",") ? -1 : Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
                if (last >= 0 && AMBIGUOUS.matcher(cell).matches()) {
                    ambiguities.computeIfAbsent(
                            cell.charAt(last),
                            mark -> table.source()
                                    .error(
                                            row.line(),
                                            Message.of(
                                                            "'",
                                                            cell,
                                                            "' is ambiguous, because its separator could be a decimal mark or a thousands separator")
                                                    .advising(
                                                            "; specify the decimal mark with ",
                                                            ReadRemedies.DECIMAL.to("comma", "','"),
                                                            " or ",
                                                            ReadRemedies.DECIMAL.to("point", "'.'"))));
                } else if (last >= 0 && NUMERIC.matcher(cell).matches() && cell.indexOf(cell.charAt(last)) == last) {
                    certain.add(cell.charAt(last));
                }
            }
            return certain.isEmpty();
        });
        BadInputException comma = ambiguities.get(',');
        if (certain.isEmpty() && comma != null && (ambiguities.size() > 1 || table.delimiter() != ';')) {
            throw comma;
        }
        return new Numbers(table.source(), certain.isEmpty() ? (comma == null ? '.' : ',') : certain.get(0), typed);
    }

    /** Returns the finite number in {@code cell}, or NaN if the cell does not hold one. */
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

    /** Returns the finite number in a cell, or throws an error that gives the line, the column and the cause. */
    public double read(Row row, int column, IntFunction<String> describe) {
        double value = parse(row.cell(column));
        if (Double.isNaN(value)) {
            throw source.error(row.line(), Message.of(describe.apply(column), " is ", whyNoNumber(row.cell(column))));
        }
        return value;
    }

    /** Explains why {@code cell} is not a finite number, as a phrase that completes "column x is ...". */
    Message whyNoNumber(String cell) {
        String shown = "'" + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell) + "'";
        if (cell.isEmpty() || !looksNumeric(cell)) {
            return Message.of(cell.isEmpty() ? "empty" : shown + ", which is not a number");
        }
        return Double.isNaN(new Numbers(source, mark == '.' ? ',' : '.').parse(cell))
                ? Message.of(shown, ", which is not a finite number")
                : Message.of(shown, ", but the file's decimal mark is '", mark, "'")
                        .advising("; to change the decimal mark, use ", ReadRemedies.DECIMAL);
    }
}
