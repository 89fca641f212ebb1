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
 * One data set of an FCS file: parses its keywords, and locates its events.
 *
 * @param start the byte offset of the data set's header, to which its other offsets are relative
 * @param keywords the keyword values, by upper-case keyword
 */
record DataSet(byte[] file, int start, Map<String, String> keywords) {
    private static final int HEADER = 58;
    private static final int FIRST_OFFSET = 10;
    private static final int OFFSET_DIGITS = 8;
    private static final int MAX_DATA_SETS = 10_000;
    private static final int OVERHEAD_BYTES_PER_EVENT = 32;
    private static final int EVENTS_SAMPLED = 200;

    /** The byte offset in the file of the first event, and the number of events. */
    record Events(int start, int count) {}

    static List<DataSet> all(byte[] file) {
        List<DataSet> sets = new ArrayList<>();
        for (long start = 0, next = 1; next > 0; start += next) {
            if (start > file.length - HEADER || sets.size() == MAX_DATA_SETS) {
                throw new BadInputException("the FCS file is truncated before data set " + (sets.size() + 1)
                        + ", or has more than " + MAX_DATA_SETS + " data sets");
            }
            DataSet set = new DataSet(file, (int) start, new HashMap<>());
            set.readText(set.offset(0), set.offset(1));
            long more = set.count("$BEGINSTEXT").orElse(0L);
            // Some software points $BEGINSTEXT at other data, which can be recognised by not starting with the
            // delimiter.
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
        return text(keyword)
                .orElseThrow(() -> new BadInputException("the FCS file lacks the required keyword " + keyword));
    }

    /** Returns the comma-separated numbers in a keyword's value, or an empty array if the keyword is absent. */
    double[] numbers(String keyword) {
        double[] numbers = text(keyword).stream()
                .flatMap(value -> Stream.of(value.split(",", -1)))
                .mapToDouble(part -> Parsing.parse(part.strip()))
                .toArray();
        if (!Vectors.isFinite(numbers)) {
            throw new BadInputException(
                    "the FCS keyword " + keyword + " is '" + required(keyword) + "', which is not a number");
        }
        return numbers;
    }

    Optional<Long> count(String keyword) {
        return text(keyword).map(value -> parseCount(keyword, value));
    }

    /**
     * Locates the events. Both the header and the keywords give the byte range of the data, and either can be wrong, so
     * the range whose length best fits the number of events is used. Many programs write an end offset that is one byte
     * too large.
     */
    Events events(List<Channel> channels, Consumer<String> warnings) {
        int eventBytes =
                channels.stream().mapToInt(channel -> channel.type().bytes()).sum();
        if (!text("$MODE").orElse("L").equalsIgnoreCase("L")) {
            throw new BadInputException("the FCS file holds histograms ($MODE " + required("$MODE")
                    + ") rather than a list of events; export it in list mode");
        }
        List<long[]> ranges = Stream.of(new long[] {offset(2), offset(3)}, new long[] {
                    count("$BEGINDATA").orElse(0L), count("$ENDDATA").orElse(0L)
                })
                .filter(range -> range[0] >= HEADER && range[1] >= range[0])
                .toList();
        long events = count("$TOT")
                .orElseGet(() -> ranges.stream()
                        .mapToLong(range -> (range[1] - range[0] + 1) / eventBytes)
                        .findFirst()
                        .orElse(0));
        if (events == 0) {
            return new Events(start, 0);
        }
        double needed = (double) events * eventBytes;
        ToDoubleFunction<long[]> excessBytes = range -> (double) (range[1] - range[0] + 1) - needed;
        List<long[]> inFile = ranges.stream()
                .filter(range -> (double) (start + range[0]) + needed <= file.length)
                .toList();
        List<long[]> fitting = inFile.stream()
                .filter(range -> excessBytes.applyAsDouble(range) >= -1)
                .toList();
        if (fitting.isEmpty()) {
            fitting = inFile.stream().filter(range -> range[1] == range[0]).toList();
            if (fitting.isEmpty()) {
                throw new BadInputException("the FCS file declares " + events + " events of " + eventBytes
                        + " bytes each, but holds less data than that; it may be truncated");
            }
            warnings.accept(
                    "the FCS file gives the same offset for the start and the end of its data, so its declared count of "
                            + events + " events was used to find the end");
        }
        if ((double) events * (Double.BYTES * channels.size() + OVERHEAD_BYTES_PER_EVENT) > Limits.bytes()) {
            throw new BadInputException("the file's " + events
                    + " events need more memory than one file may use (a quarter of the Java heap, and at most 2 GB); increase the heap with "
                    + Heap.raising("..."));
        }
        double minExcess = fitting.stream()
                .mapToDouble(range -> Math.abs(excessBytes.applyAsDouble(range)))
                .min()
                .orElseThrow();
        long[] starts = fitting.stream()
                .filter(range -> Math.abs(excessBytes.applyAsDouble(range)) <= minExcess + 1)
                .mapToLong(range -> range[0])
                .distinct()
                .toArray();
        long first =
                starts.length == 1 ? starts[0] : morePlausibleStart(starts, channels, Math.min(events, EVENTS_SAMPLED));
        if (ranges.stream().anyMatch(range -> range[0] != first)) {
            warnings.accept("the FCS file's header and keywords disagree on where the data start; byte " + first
                    + " was used, because it fits the data better");
        }
        return new Events((int) (start + first), (int) events);
    }

    /**
     * Chooses between two start offsets that fit the data length equally well, by which gives more plausible values for
     * the first events.
     */
    private long morePlausibleStart(long[] starts, List<Channel> channels, long events) {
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
            throw new BadInputException("the FCS file's header says that the data start at byte " + starts[0]
                    + ", but its keywords say byte " + starts[1]
                    + ", and either could be right; export the file again");
        }
        return starts[plausible[0] > plausible[1] ? 0 : 1];
    }

    private long offset(int index) {
        String digits = new String(
                        file, start + FIRST_OFFSET + index * OFFSET_DIGITS, OFFSET_DIGITS, StandardCharsets.ISO_8859_1)
                .strip();
        return digits.isEmpty() || digits.equals("-1") ? 0 : parseCount("an offset in the FCS header", digits);
    }

    private static long parseCount(String what, String text) {
        if (!text.matches("0*\\d{1,15}")) {
            throw new BadInputException(what + " is '" + text + "', which is not a non-negative whole number");
        }
        return Long.parseLong(text);
    }

    /**
     * Parses a TEXT segment into keywords. The segment's first byte is the delimiter, which is escaped within a value
     * by doubling it. The standard forbids empty values but programs write them, so two delimiters directly after a
     * keyword are read as an empty value.
     */
    private void readText(long from, long to) {
        if (from < HEADER || to < from || start + to > file.length) {
            throw new BadInputException(
                    "the offsets of the FCS keywords (the TEXT segment) are invalid or lie outside the file; it may be truncated");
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

    /** Decodes text as UTF-8, as FCS 3.1 requires, falling back to the Latin-1 that older software used. */
    private static String decoded(ByteArrayOutputStream bytes) {
        String text = bytes.toString(StandardCharsets.UTF_8);
        return (text.contains("\ufffd") ? bytes.toString(StandardCharsets.ISO_8859_1) : text)
                .replace("\0", "")
                .strip();
    }
}
