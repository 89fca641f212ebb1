package org.bundlemix.formats.internal.tps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.internal.Text;
import org.bundlemix.formats.internal.delimited.Numbers;

/** Parses the TPS files of tpsDig and geomorph, and checks every declared count against the data that follow. */
final class TpsParser {
    private static final Pattern KEYWORD = Pattern.compile("\\s*([A-Za-z]\\w*)\\s*=(.*)");

    private final InputFile source;
    private final List<String> lines;

    /** The number of lines read so far, which is also the line number (from 1) of the last line read. */
    private int line;

    private TpsParser(Text text) {
        this.source = text.source();
        this.lines = text.open().lines().map(String::strip).toList();
    }

    static List<Specimen> parse(Text text) {
        TpsParser parser = new TpsParser(text);
        List<Specimen> specimens = new ArrayList<>();
        while (parser.hasMore()) {
            if (parser.nextKey().matches("LM3?")) {
                specimens.add(parser.specimen(specimens.size() + 1));
            } else {
                // Skip a title line.
                parser.line++;
            }
        }
        return specimens;
    }

    private Specimen specimen(int number) {
        int dimension = nextKey().equals("LM3") ? 3 : 2;
        Specimen specimen = new Specimen(
                line + 1, dimension, points(dimension), new ArrayList<>(), new ArrayList<>(), new HashMap<>());
        Map<String, Integer> declared = new TreeMap<>();
        List<double[]> pieces = specimen.curves();
        while (hasMore() && !nextKey().matches("LM3?")) {
            String key = nextKey();
            switch (key) {
                case "" ->
                    throw source.error(
                            line + 1, "there are more coordinates than the preceding LM= or POINTS= line declares");
                case "CURVES", "OUTLINES" -> {
                    declared.merge(key, count(), Integer::sum);
                    pieces = key.equals("CURVES") ? specimen.curves() : specimen.outlines();
                }
                case "POINTS" -> pieces.add(points(dimension));
                default ->
                    Optional.of(value())
                            .filter(text -> !text.isEmpty())
                            .ifPresent(text -> specimen.fields().put(key, text));
            }
        }
        declared.forEach((key, count) -> {
            int found = (key.equals("CURVES") ? specimen.curves() : specimen.outlines()).size();
            if (found != count) {
                throw source.error(
                        specimen.line(),
                        "specimen " + number
                                + Stream.of("ID", "IMAGE")
                                        .filter(specimen.fields()::containsKey)
                                        .map(field -> ", " + field + "="
                                                + specimen.fields().get(field))
                                        .collect(Collectors.joining())
                                + ", declares " + key + "=" + count + ", but has " + found);
            }
        });
        return specimen;
    }

    /** Reads a line that declares a number of points, and then the coordinates of those points. */
    private double[] points(int dimension) {
        int remaining = dimension * count();
        DoubleStream.Builder values = DoubleStream.builder();
        while (remaining > 0) {
            if (!hasMore() || !nextKey().isEmpty()) {
                throw source.error(
                        Math.min(line + 1, lines.size()),
                        Texts.counted(remaining, "more coordinate")
                                + " should have come before this line, according to the preceding LM= or POINTS= line");
            }
            for (String word : lines.get(line++).split("\\s+", -1)) {
                double value = Parsing.parse(word.replace(',', '.'));
                if (remaining-- == 0) {
                    throw source.error(
                            line, "there are more coordinates than the preceding LM= or POINTS= line declares");
                }
                if (Double.isNaN(value) && !Numbers.isMissing(word)) {
                    throw source.error(line, "'" + word + "' is not a number");
                }
                values.add(value);
            }
        }
        return values.build().toArray();
    }

    private int count() {
        String key = nextKey();
        String value = value();
        if (!value.matches("\\d{1,8}")) {
            throw source.error(line, key + " must be a non-negative whole number, not '" + value + "'");
        }
        return Integer.parseInt(value);
    }

    private String value() {
        String text = lines.get(line++);
        return text.substring(text.indexOf('=') + 1).strip();
    }

    /** Returns the keyword of the next line in upper case, or an empty string if the line has none. */
    private String nextKey() {
        Matcher keyword = KEYWORD.matcher(lines.get(line));
        return keyword.matches() ? keyword.group(1).toUpperCase(Locale.ROOT) : "";
    }

    /** Skips blank lines, and returns whether any line remains. */
    private boolean hasMore() {
        while (line < lines.size() && lines.get(line).isEmpty()) {
            line++;
        }
        return line < lines.size();
    }
}
