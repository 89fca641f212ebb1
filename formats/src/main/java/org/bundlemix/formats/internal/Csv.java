package org.bundlemix.formats.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Parallel;

/** Writes CSV, escaping names so that a spreadsheet will not treat them as formulas. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("'*[-=+@\t\r].*", Pattern.DOTALL);

    private static final int CELLS_PER_BLOCK = 20_000;
    private static final int BLOCKS_AT_ONCE = 8;

    private Csv() {}

    /** Returns a CSV writer on {@code out}. Flush it rather than close it if the caller still needs the stream. */
    private static CsvWriter to(Writer out) {
        return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }

    /** Writes a header and rows of text cells. Names must already have been escaped with {@link #guarded}. */
    public static void write(Writer out, List<String> header, Stream<List<String>> rows) throws IOException {
        CsvWriter csv = to(out);
        try {
            csv.writeRecord(header);
            rows.forEachOrdered(csv::writeRecord);
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
        csv.flush();
    }

    /**
     * Writes a header and {@code count} rows, which are computed and formatted in parallel. Names must already have
     * been escaped with {@link #guarded}.
     */
    public static void write(Writer out, List<String> header, int count, IntFunction<List<String>> row)
            throws IOException {
        write(out, header, Stream.of());
        writeLines(out, count, header.size(), (from, to) -> {
            StringWriter block = new StringWriter();
            try (CsvWriter csv = to(block)) {
                IntStream.range(from, to).mapToObj(row).forEachOrdered(csv::writeRecord);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return block.toString();
        });
    }

    /**
     * Writes {@code count} rows of about {@code width} cells each. The function {@code lines} formats a range of rows,
     * and is called in parallel for a few blocks at a time, which bounds the memory used.
     */
    public static void writeLines(Writer out, int count, int width, Parallel.Chunk<String> lines) throws IOException {
        int block = Math.max(1, CELLS_PER_BLOCK / Math.max(1, width));
        try (Meter meter = Meter.open("Writing a table")) {
            for (int done = 0; done < count; ) {
                int first = done;
                int rows = Math.min(BLOCKS_AT_ONCE * block, count - first);
                for (String text : Parallel.chunks(rows, block, (from, to) -> lines.apply(first + from, first + to))) {
                    out.write(text);
                }
                done += rows;
                meter.reach((double) done / count);
            }
        }
    }

    /** Reads back the rows, including the header, of a file written by {@link #write}. */
    public static List<List<String>> read(Path file) {
        try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(file)) {
            return rows.stream().map(CsvRecord::getFields).toList();
        } catch (IOException e) {
            throw new BadInputException("cannot be read: " + Failures.reason(e), e);
        } catch (UncheckedIOException | CsvParseException e) {
            throw new BadInputException("cannot be read: " + e.getMessage(), e);
        }
    }

    /** Returns {@code name} as a CSV cell, escaped with {@link #guarded} and quoted if necessary. */
    public static String cell(String name) {
        boolean plain = true;
        for (int i = 0; i < name.length() && plain; i++) {
            char c = name.charAt(i);
            // Punctuation such as a minus sign is safe anywhere but at the start, where it could begin a formula.
            plain = (c >= '0' && c <= '9') || Character.isLetter(c) || (i > 0 && "_-./:".indexOf(c) >= 0);
        }
        if (plain) {
            return name;
        }
        StringWriter row = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(row)) {
            csv.writeRecord(guarded(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return row.toString().substring(0, row.getBuffer().length() - 1);
    }

    /**
     * Prefixes an apostrophe to a name that a spreadsheet would treat as a formula, or whose own leading apostrophe
     * {@link #unguarded} would otherwise remove.
     */
    public static String guarded(String name) {
        return FORMULA.matcher(name).matches() && Double.isNaN(Parsing.parse(name)) ? "'" + name : name;
    }

    /**
     * Returns the shortest decimal text that parses back to {@code value}. This is several times faster than
     * {@link Double#toString} in JDK 17.
     */
    public static String number(double value) {
        String text = NumberOutput.toString(value, true);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /** Removes the apostrophe that {@link #guarded} added, if any. */
    public static String unguarded(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
    }
}
