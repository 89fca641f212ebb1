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

/** Writes CSV whose names a spreadsheet will not take for formulas. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("'*[-=+@\t\r].*", Pattern.DOTALL);

    private static final int CELLS_IN_A_BLOCK = 20_000;
    private static final int BLOCKS_AT_ONCE = 8;

    private Csv() {}

    /** Returns a writer that is to be flushed and not closed, since the stream is the caller's. */
    private static CsvWriter to(Writer out) {
        return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }

    /** Writes rows, which are all text: names must be {@link #guarded} already. */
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

    /** Does the same for many rows, which are made on all cores. */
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

    /** Writes the text of so many rows of about so many cells, a few blocks of rows at a time. */
    public static void writeLines(Writer out, int count, int width, Parallel.Chunk<String> lines) throws IOException {
        int block = Math.max(1, CELLS_IN_A_BLOCK / Math.max(1, width));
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

    /** Returns the rows of a table that {@link #write} wrote. */
    public static List<List<String>> read(Path file) {
        try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(file)) {
            return rows.stream().map(CsvRecord::getFields).toList();
        } catch (IOException e) {
            throw new BadInputException("cannot be read: " + Failures.reason(e), e);
        } catch (UncheckedIOException | CsvParseException e) {
            throw new BadInputException("cannot be read: " + e.getMessage(), e);
        }
    }

    /** Returns a name as it stands in a row, guarded and quoted if need be. */
    public static String cell(String name) {
        boolean plain = true;
        for (int i = 0; i < name.length() && plain; i++) {
            char c = name.charAt(i);
            // A sign or a point is plain anywhere but at the start, where it could open a formula.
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

    /** Puts an apostrophe before a name that would be a formula, or that would lose its own when it is read. */
    public static String guarded(String name) {
        return FORMULA.matcher(name).matches() && Double.isNaN(Parsing.parse(name)) ? "'" + name : name;
    }

    /** Returns the fewest digits that read back to a number, several times faster than JDK 17 does. */
    public static String number(double value) {
        String text = NumberOutput.toString(value, true);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /** Undoes {@link #guarded}. */
    public static String unguarded(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
    }
}
