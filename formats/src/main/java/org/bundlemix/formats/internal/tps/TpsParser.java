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

/** Parses the TPS files of tpsDig and geomorph, and checks every count in them. */
final class TpsParser {
    private static final Pattern KEYWORD = Pattern.compile("\\s*([A-Za-z]\\w*)\\s*=(.*)");

    private final InputFile source;
    private final List<String> lines;

    /** The number of lines that have been read, which is that of the last one from 1. */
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
                // A title.
                parser.line++;
            }
        }
        return specimens;
    }

    private Specimen specimen(int number) {
        int dimension = nextKey().equals("LM3") ? 3 : 2;
        Specimen specimen = new Specimen(
                line + 1, dimension, points(dimension), new ArrayList<>(), new ArrayList<>(), new HashMap<>());
        Map<String, Integer> announced = new TreeMap<>();
        List<double[]> pieces = specimen.curves();
        while (hasMore() && !nextKey().matches("LM3?")) {
            String key = nextKey();
            switch (key) {
                case "" -> throw source.error(line + 1, "there are more coordinates than were announced");
                case "CURVES", "OUTLINES" -> {
                    announced.merge(key, count(), Integer::sum);
                    pieces = key.equals("CURVES") ? specimen.curves() : specimen.outlines();
                }
                case "POINTS" -> pieces.add(points(dimension));
                default ->
                    Optional.of(value())
                            .filter(text -> !text.isEmpty())
                            .ifPresent(text -> specimen.fields().put(key, text));
            }
        }
        announced.forEach((key, count) -> {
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
                                + ", announces " + key + "=" + count + " and has " + found);
            }
        });
        return specimen;
    }

    /** Reads a count, and so many points. */
    private double[] points(int dimension) {
        int owed = dimension * count();
        DoubleStream.Builder values = DoubleStream.builder();
        while (owed > 0) {
            if (!hasMore() || !nextKey().isEmpty()) {
                throw source.error(
                        Math.min(line + 1, lines.size()),
                        Texts.counted(owed, "more coordinate") + " should have come before this");
            }
            for (String word : lines.get(line++).split("\\s+", -1)) {
                double value = Parsing.parse(word.replace(',', '.'));
                if (owed-- == 0) {
                    throw source.error(line, "there are more coordinates than were announced");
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
            throw source.error(line, key + " must be a count, not '" + value + "'");
        }
        return Integer.parseInt(value);
    }

    private String value() {
        String text = lines.get(line++);
        return text.substring(text.indexOf('=') + 1).strip();
    }

    /** Returns the next line's keyword in capitals, or nothing if it has none. */
    private String nextKey() {
        Matcher keyword = KEYWORD.matcher(lines.get(line));
        return keyword.matches() ? keyword.group(1).toUpperCase(Locale.ROOT) : "";
    }

    /** Passes over blank lines. */
    private boolean hasMore() {
        while (line < lines.size() && lines.get(line).isEmpty()) {
            line++;
        }
        return line < lines.size();
    }
}
