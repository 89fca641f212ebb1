package org.bundlemix.formats.internal.delimited;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.Limits;
import org.bundlemix.formats.internal.Text;

/**
 * Delimited text as a sequence of rows. The text is parsed again on every pass, so that a large file is never held in
 * memory as strings.
 */
public record Table(Text text, char delimiter) {
    private static final int SNIFFED_LINES = 60;
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|[^\\s\\h]+");

    public static Table of(Text text, ReadOptions options) {
        List<String> head = text.head(SNIFFED_LINES);
        if (head.isEmpty()) {
            throw text.source().error("the file is empty");
        }
        return new Table(text, text.commaSeparated() ? ',' : options.delimiter().orElseGet(() -> sniff(head)));
    }

    /**
     * Detects the delimiter as the first candidate that splits off a numeric cell in at least half of the sampled
     * lines. The comma is tried late, because it may be a decimal mark.
     */
    private static char sniff(List<String> head) {
        Matcher declared = DECLARED.matcher(head.get(0));
        if (declared.matches() && !declared.group(1).equals("\"")) {
            return declared.group(1).charAt(0);
        }
        List<String> later = head.subList(head.size() / 2, head.size()).stream()
                .map(line -> line.substring(0, Math.min(line.length(), 10_000)))
                .toList();
        // In "1,5 2,5" the commas are decimal marks; in "1, 5" and "a b,1,5" they are not.
        if (later.stream().allMatch(line -> line.strip().matches("(-?\\d++(,\\d++)?+ ++)++-?\\d++(,\\d++)?+"))) {
            return ' ';
        }
        for (char candidate : "\t;|, ".toCharArray()) {
            if (2
                            * later.stream()
                                    .filter(line -> splitsOffNumber(line, candidate))
                                    .count()
                    >= later.size()) {
                return candidate;
            }
        }
        return later.get(0).contains(";") ? ';' : later.get(0).contains("\t") ? '\t' : ',';
    }

    private static boolean splitsOffNumber(String line, char delimiter) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (line.charAt(i) == delimiter && !quoted)) {
                cells.add(trimmed(line.substring(start, i).replace("\"", "")));
                start = i + 1;
            } else {
                quoted ^= line.charAt(i) == '"';
            }
        }
        return cells.stream().filter(cell -> !cell.isEmpty()).count() > 1
                && cells.stream().anyMatch(Numbers::looksNumeric);
    }

    public InputFile source() {
        return text.source();
    }

    /** Returns up to {@code count} non-blank rows from the start of the table. */
    public List<Row> head(int count) {
        List<Row> rows = new ArrayList<>();
        scan(row -> rows.add(row) && rows.size() < count);
        return rows;
    }

    /** Passes each non-blank row to {@code visitor}, until the visitor returns false. */
    public void scan(Predicate<Row> visitor) {
        long line = 0;
        boolean gap = false;
        try (Meter meter = Meter.open("Reading");
                BufferedReader reader = text.open(meter::reach)) {
            Iterator<Row> rows = delimiter == ' ' ? words(reader) : records(reader);
            while (rows.hasNext()) {
                Row raw = rows.next();
                line = raw.line();
                requireQuotesClosed(raw);
                List<String> cells = cleaned(raw.cells());
                if (!cells.isEmpty() && !visitor.test(new Row(line, cells, gap))) {
                    return;
                }
                gap = cells.isEmpty();
            }
        } catch (CsvParseException | IOException e) {
            throw source().error(
                            line + 1,
                            "the row is malformed or too long: a quote opens and never closes, text follows a closing quote, or there are more than "
                                    + Limits.COLUMNS + " cells");
        }
    }

    /**
     * Throws if a cell appears to start with an unclosed quote. Such a quote merges everything up to the next quote, or
     * the end of the file, into one cell, whose later lines then look like rows.
     */
    private void requireQuotesClosed(Row row) {
        for (String cell : row.cells()) {
            if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
                List<String> later =
                        cell.lines().skip(1).filter(part -> !part.isBlank()).toList();
                long delimiters = cell.chars().filter(c -> c == delimiter).count();
                if (2 * delimiters > (long) (row.width() - 1) * later.size()
                        && later.stream().anyMatch(this::looksLikeRow)) {
                    throw source().error(
                                    row.line(),
                                    "a quote opens on this line and is not closed, so one cell would absorb the "
                                            + Texts.counted(later.size(), "line")
                                            + " after it; close the quote or, for a literal quote mark, double it inside a quoted cell");
                }
            }
        }
    }

    /**
     * Returns whether a line inside a quoted cell looks like a row rather than prose, in which a space follows each
     * comma.
     */
    private boolean looksLikeRow(String line) {
        return splitsOffNumber(line, delimiter)
                || line.matches("(?s)\\S+" + Pattern.quote(String.valueOf(delimiter)) + "\\S+");
    }

    private Iterator<Row> records(Reader reader) {
        CsvReader<CsvRecord> csv = CsvReader.builder()
                .fieldSeparator(delimiter)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(delimiter != '\t')
                .build(CsvRecordHandler.of(limits -> limits.maxFields(Limits.COLUMNS)), reader);
        Iterator<CsvRecord> records = csv.iterator();
        return rows(records, (record, count) -> new Row(record.getStartingLineNumber(), record.getFields(), false));
    }

    private Iterator<Row> words(BufferedReader reader) {
        return rows(reader.lines().iterator(), (line, count) -> {
            List<String> cells = WORD.matcher(line)
                    .results()
                    .limit(Limits.COLUMNS + 1L)
                    .map(word -> word.group(1) != null ? word.group(1) : word.group())
                    .toList();
            if (cells.size() > Limits.COLUMNS) {
                throw source().error(count, "the row has more than the limit of " + Limits.COLUMNS + " cells");
            }
            return new Row(count, cells, false);
        });
    }

    private static <T> Iterator<Row> rows(Iterator<T> items, BiFunction<T, Long, Row> toRow) {
        return new Iterator<>() {
            private long count;

            @Override
            public boolean hasNext() {
                return items.hasNext();
            }

            @Override
            public Row next() {
                return toRow.apply(items.next(), ++count);
            }
        };
    }

    private static List<String> cleaned(List<String> raw) {
        List<String> cells = new ArrayList<>(raw.size());
        int width = 0;
        for (String cell : raw) {
            cells.add(trimmed(cell));
            width = cells.get(cells.size() - 1).isEmpty() ? width : cells.size();
        }
        return width == cells.size() ? cells : cells.subList(0, width);
    }

    private static String trimmed(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isPadding(cell.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b'));
    }
}
