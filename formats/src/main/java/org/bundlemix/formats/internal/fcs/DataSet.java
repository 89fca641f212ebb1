package org.bundlemix.formats.internal.fcs;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.Heap;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.Limits;

/**
 * The keywords of one data set of an FCS file.
 *
 * @param start where its header is; its offsets count from there
 * @param keywords by their names in capitals
 */
record DataSet(byte[] file, int start, Map<String, String> keywords) {
    private static final int HEADER = 58;
    private static final int FIRST_OFFSET = 10;
    private static final int OFFSET_DIGITS = 8;
    private static final int MOST_SETS = 10_000;
    private static final int BYTES_BESIDE_AN_EVENT = 32;
    private static final int EVENTS_JUDGED = 200;

    /** Where the events begin in the file, and their number. */
    record Events(int start, int count) {}

    static List<DataSet> all(byte[] file) {
        List<DataSet> sets = new ArrayList<>();
        for (long start = 0, next = 1; next > 0; start += next) {
            if (start > file.length - HEADER || sets.size() == MOST_SETS) {
                throw new BadInputException(
                        "it is cut short before data set " + (sets.size() + 1) + ", or has more than " + MOST_SETS);
            }
            DataSet set = new DataSet(file, (int) start, new HashMap<>());
            set.readText(set.offset(0), set.offset(1));
            long more = set.count("$BEGINSTEXT").orElse(0L);
            // Some writers point at other things here, which do not start with the delimiter.
            if (more > 0
                    && start + more < file.length
                    && file[(int) (start + more)] == file[(int) (start + set.offset(0))]) {
                set.readText(more, set.count("$ENDSTEXT").orElse(more));
            }
            sets.add(set);
            next = set.count("$NEXTDATA").orElse(0L);
        }
        return sets;
    }

    Optional<String> text(String keyword) {
        return Optional.ofNullable(keywords.get(keyword)).filter(value -> !value.isEmpty());
    }

    String required(String keyword) {
        return text(keyword).orElseThrow(() -> new BadInputException("it lacks the keyword " + keyword));
    }

    /** Returns a keyword's numbers, which commas set apart, or none. */
    double[] numbers(String keyword) {
        double[] numbers = text(keyword).stream()
                .flatMap(value -> Stream.of(value.split(",", -1)))
                .mapToDouble(part -> Parsing.parse(part.strip()))
                .toArray();
        if (!Vectors.isFinite(numbers)) {
            throw new BadInputException(keyword + " is '" + required(keyword) + "', which is not a number");
        }
        return numbers;
    }

    Optional<Long> count(String keyword) {
        return text(keyword).map(value -> whole(keyword, value));
    }

    /**
     * Finds the events. The header and the keywords both say where they are, and writers get either wrong, so the place whose
     * length fits the number of events is taken. Many put the end one byte too far.
     */
    Events events(List<Channel> channels, Consumer<String> warnings) {
        int eventBytes =
                channels.stream().mapToInt(channel -> channel.type().bytes()).sum();
        if (!text("$MODE").orElse("L").equalsIgnoreCase("L")) {
            throw new BadInputException(
                    "it holds histograms ($MODE " + required("$MODE") + "), and not a list of events");
        }
        List<long[]> places = Stream.of(new long[] {offset(2), offset(3)}, new long[] {
                    count("$BEGINDATA").orElse(0L), count("$ENDDATA").orElse(0L)
                })
                .filter(place -> place[0] >= HEADER && place[1] >= place[0])
                .toList();
        long events = count("$TOT")
                .orElseGet(() -> places.stream()
                        .mapToLong(place -> (place[1] - place[0] + 1) / eventBytes)
                        .findFirst()
                        .orElse(0));
        if (events == 0) {
            return new Events(start, 0);
        }
        double needed = (double) events * eventBytes;
        ToDoubleFunction<long[]> spare = place -> (double) (place[1] - place[0] + 1) - needed;
        List<long[]> inFile = places.stream()
                .filter(place -> (double) (start + place[0]) + needed <= file.length)
                .toList();
        List<long[]> fitting = inFile.stream()
                .filter(place -> spare.applyAsDouble(place) >= -1)
                .toList();
        if (fitting.isEmpty()) {
            fitting = inFile.stream().filter(place -> place[1] == place[0]).toList();
            if (fitting.isEmpty()) {
                throw new BadInputException("it claims " + events + " events of " + eventBytes
                        + " bytes, which its data do not hold; is it cut short?");
            }
            warnings.accept(
                    "the end of its data is given as their start, so its count of " + events + " events was trusted");
        }
        if ((double) events * (Double.BYTES * channels.size() + BYTES_BESIDE_AN_EVENT) > Limits.bytes()) {
            throw new BadInputException("its " + events
                    + " events need more than a quarter of the heap; raise that with " + Heap.raising("..."));
        }
        double least = fitting.stream()
                .mapToDouble(place -> Math.abs(spare.applyAsDouble(place)))
                .min()
                .orElseThrow();
        long[] starts = fitting.stream()
                .filter(place -> Math.abs(spare.applyAsDouble(place)) <= least + 1)
                .mapToLong(place -> place[0])
                .distinct()
                .toArray();
        long first = starts.length == 1 ? starts[0] : likelier(starts, channels, Math.min(events, EVENTS_JUDGED));
        if (places.stream().anyMatch(place -> place[0] != first)) {
            warnings.accept("its header and its keywords disagree on where the data start, and byte " + first
                    + " was taken, which fits");
        }
        return new Events((int) (start + first), (int) events);
    }

    /** Of two starts that both fit the length, takes the one whose first events have more plausible values. */
    private long likelier(long[] starts, List<Channel> channels, long events) {
        long[] plausible = new long[starts.length];
        for (int s = 0; s < starts.length; s++) {
            int at = (int) (start + starts[s]);
            for (long value = 0; value < events * channels.size(); value++) {
                Channel channel = channels.get((int) (value % channels.size()));
                plausible[s] += channel.isPlausible(file, at) ? 1 : 0;
                at += channel.type().bytes();
            }
        }
        if (plausible[0] == plausible[1]) {
            throw new BadInputException("its header has the data start at byte " + starts[0] + " and its keywords at "
                    + starts[1] + ", and either could be right; export it again");
        }
        return starts[plausible[0] > plausible[1] ? 0 : 1];
    }

    private long offset(int index) {
        String digits = new String(
                        file, start + FIRST_OFFSET + index * OFFSET_DIGITS, OFFSET_DIGITS, StandardCharsets.ISO_8859_1)
                .strip();
        return digits.isEmpty() || digits.equals("-1") ? 0 : whole("an offset in its header", digits);
    }

    private static long whole(String what, String text) {
        if (!text.matches("0*\\d{1,15}")) {
            throw new BadInputException(what + " is '" + text + "', which is not a count");
        }
        return Long.parseLong(text);
    }

    /**
     * The first byte is the delimiter, and stands twice for itself within a value. The standard allows no empty value, but
     * writers make them, so two delimiters after a keyword are taken for one.
     */
    private void readText(long from, long to) {
        if (from < HEADER || to < from || start + to > file.length) {
            throw new BadInputException("its keywords would lie outside it; is it cut short?");
        }
        byte delimiter = file[(int) (start + from)];
        int end = (int) Math.min(file.length, start + to + 1);
        for (int at = (int) (start + from) + 1; at < end; at++) {
            ByteArrayOutputStream key = new ByteArrayOutputStream();
            for (; at < end && file[at] != delimiter; at++) {
                key.write(file[at]);
            }
            ByteArrayOutputStream value = new ByteArrayOutputStream();
            for (at++; at < end; at++) {
                if (file[at] == delimiter) {
                    if (at + 1 == end || file[at + 1] != delimiter) {
                        break;
                    }
                    at++;
                }
                value.write(file[at]);
            }
            keywords.putIfAbsent(decoded(key).toUpperCase(Locale.ROOT), decoded(value));
        }
    }

    /** Version 3.1 has UTF-8, and older writers used Latin-1. */
    private static String decoded(ByteArrayOutputStream bytes) {
        String text = bytes.toString(StandardCharsets.UTF_8);
        return (text.contains("\ufffd") ? bytes.toString(StandardCharsets.ISO_8859_1) : text)
                .replace("\0", "")
                .strip();
    }
}
