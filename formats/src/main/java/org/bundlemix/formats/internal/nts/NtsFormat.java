package org.bundlemix.formats.internal.nts;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.ReadRemedies;

/**
 * The {@code nts} format: landmarks in an NTSYSpc matrix. Each row of the matrix is a specimen, except that a matrix
 * with two or three columns is a single specimen with one landmark in each row.
 */
public final class NtsFormat extends BuiltInFormat {
    private static final int SEARCHED_BYTES = 4096;

    /**
     * Matches the header line. The groups are the row count, the flag for row labels, the column count, the flag for
     * column labels, the missing-value code, and the dimension.
     */
    private static final Pattern HEADER = Pattern.compile(
            "(?i)\\s*1\\s+(\\d{1,9})([LBE]?)\\s+(\\d{1,9})(L?)\\s+(?:0|1\\s+(\\S+))(?:\\s+\\S+)??(?:\\s+dim\\s*=\\s*([23]))?\\s*");

    public NtsFormat() {
        super("nts", "Landmarks in the format of NTSYSpc", Evidence.KEYWORDS, "nts", "dta");
    }

    /**
     * Recognises an NTS header only if it has a label flag or a dimension, or the file has an NTS extension. Otherwise
     * the header could be a row of any numeric table.
     */
    @Override
    public boolean recognises(InputFile file) {
        return new String(file.bytes(), 0, Math.min(SEARCHED_BYTES, file.bytes().length), StandardCharsets.ISO_8859_1)
                .replaceFirst("^\u00ef\u00bb\u00bf", "")
                .lines()
                .filter(NtsFormat::isContent)
                .findFirst()
                .filter(line -> HEADER.matcher(line).matches()
                        && (line.matches("(?i).*(\\d[LB]\\s|dim).*")
                                || file.name().matches("(?is).*\\.(nts|dta)(\\.gz)?")))
                .isPresent();
    }

    @Override
    public void read(InputFile file, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        if (shape.kind() != ObservationKind.LANDMARKS) {
            throw file.error(
                    "an NTS file holds landmarks, which the chosen manifold does not accept; use the manifold landmarks or curve");
        }
        sink.use(ReadRemedies.ENCODING);
        List<String> lines =
                file.lines(options).stream().filter(NtsFormat::isContent).toList();
        Matcher header = HEADER.matcher(lines.isEmpty() ? "" : lines.get(0));
        if (!header.matches()) {
            throw file.error("the first line that is not a comment is not a valid NTS matrix header");
        }
        int rows = Integer.parseInt(header.group(1));
        int columns = Integer.parseInt(header.group(3));
        String labelled = header.group(2).toUpperCase(Locale.ROOT);
        List<String> words = lines.stream()
                .skip(1)
                .flatMap(line -> Stream.of(line.strip().split("\\s+")))
                .toList();
        int before = labelled.equals("L") ? rows : 0;
        int each = columns + (labelled.isEmpty() || before > 0 ? 0 : 1);
        long start = (long) before + (header.group(4).isEmpty() ? 0 : columns);
        if (rows == 0 || columns == 0 || start + (long) rows * each != words.size()) {
            throw file.error("the NTS header declares " + rows + " rows of " + columns
                    + " values. With any labels, that makes " + (start + (long) rows * each)
                    + " entries, but the file has "
                    + words.size() + "; check the counts, and that no label contains a space");
        }
        boolean oneSpecimen = columns <= 3;
        requireDimension(
                file,
                shape,
                oneSpecimen
                        ? columns
                        : header.group(6) == null ? shape.vertexDimension() : Integer.parseInt(header.group(6)));
        if (!oneSpecimen && columns % shape.vertexDimension() != 0) {
            throw file.error("each row has " + columns + " values, which cannot be divided into points of "
                    + shape.vertexDimension() + " coordinates");
        }
        if (!oneSpecimen && header.group(6) == null) {
            ambiguousDimension(shape, columns)
                    .ifPresent(remark -> options.warn(file.name() + ": each row was read as " + remark));
        }
        String missing = Objects.requireNonNullElse(header.group(5), "NA");
        List<String> names = new ArrayList<>();
        List<double[]> values = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            List<String> rowWords = words.subList((int) start + row * each, (int) start + (row + 1) * each);
            names.add(
                    before > 0
                            ? words.get(row)
                            : labelled.isEmpty()
                                    ? Integer.toString(row)
                                    : rowWords.get(labelled.equals("B") ? 0 : columns));
            values.add(rowWords.stream()
                    .skip(labelled.equals("B") ? 1 : 0)
                    .limit(columns)
                    .mapToDouble(word -> number(file, word, missing))
                    .toArray());
        }
        if (oneSpecimen) {
            sink.addLandmarks(
                    sink.populationOf(""),
                    Observation.of(file.stem(), Vectors.join(values)).withSource(file.name(), 0),
                    labelled.isEmpty() ? List.of() : names);
        } else {
            IntStream.range(0, rows)
                    .forEach(row -> sink.addLandmarks(
                            sink.populationOf(""),
                            Observation.of(names.get(row), values.get(row)).withSource(file.name(), 0),
                            List.of()));
        }
    }

    /** Returns whether a line is neither blank nor a comment, which starts with a quote. */
    private static boolean isContent(String line) {
        return !line.isBlank()
                && !line.strip().startsWith("\"")
                && !line.strip().startsWith("'");
    }

    private static double number(InputFile file, String word, String missing) {
        double value = Parsing.parse(word);
        if (word.equals(missing) || value == Parsing.parse(missing)) {
            return Double.NaN;
        }
        if (!Double.isFinite(value)) {
            throw file.error(
                    "'" + word.substring(0, Math.min(40, word.length())) + "' was found where a number was expected");
        }
        return value;
    }
}
