package org.bundlemix.formats.internal.typed;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * A column of instants, each with its own UTC offset, which are formatted in their local time.
 *
 * @param seconds each instant in seconds since 1970-01-01T00:00Z, or NaN for a missing value
 */
public record TimeValues(double[] seconds, int[] offsets, boolean showsClock, boolean showsOffset) implements Values {
    /** The largest supported number of seconds, chosen so that it fits in a long when converted to microseconds. */
    public static final double MAX_SECONDS = 9e12;

    private static final double SECONDS_PER_DAY = 86_400;
    private static final long MICROSECONDS = 1_000_000;
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    private static final DateTimeFormatter FRACTION = DateTimeFormatter.ofPattern(".SSSSSS", Locale.ROOT);

    /**
     * Returns a column of times. The time of day is shown if {@code clock} is true or any time is not midnight. The
     * time of day and the offset are both shown if {@code offset} is true, or if two different instants would otherwise
     * look the same.
     */
    public static TimeValues of(double[] seconds, int[] offsets, boolean clock, boolean offset) {
        int[] known = IntStream.range(0, seconds.length)
                .filter(row -> !Double.isNaN(seconds[row]))
                .toArray();
        boolean clash = !offset
                && Arrays.stream(known).map(row -> offsets[row]).distinct().count() > 1
                && Arrays.stream(known)
                                .mapToDouble(row -> seconds[row] + offsets[row])
                                .distinct()
                                .count()
                        < Arrays.stream(known)
                                .mapToDouble(row -> seconds[row])
                                .distinct()
                                .count();
        return new TimeValues(
                seconds,
                offsets,
                clock
                        || offset
                        || clash
                        || Arrays.stream(known).anyMatch(row -> (seconds[row] + offsets[row]) % SECONDS_PER_DAY != 0),
                offset || clash);
    }

    @Override
    public int size() {
        return seconds.length;
    }

    @Override
    public String text(int row) {
        if (isMissing(row) || !showsClock) {
            return day(row);
        }
        LocalDateTime time = local(row);
        return CLOCK.format(time)
                + (time.equals(time.truncatedTo(ChronoUnit.SECONDS)) ? "" : FRACTION.format(time))
                + (showsOffset ? ZoneOffset.ofTotalSeconds(offsets[row]).getId().replace("Z", "+00:00") : "");
    }

    @Override
    public String day(int row) {
        return isMissing(row) ? "" : local(row).toLocalDate().toString();
    }

    /**
     * Returns the time in days since 1970-01-01. Plain dates use local time, so that they are whole days apart in any
     * time zone.
     */
    @Override
    public double number(int row) {
        return (seconds[row] + (showsClock ? 0 : offsets[row])) / SECONDS_PER_DAY;
    }

    @Override
    public boolean isMissing(int row) {
        return Double.isNaN(seconds[row]);
    }

    private LocalDateTime local(int row) {
        return LocalDateTime.ofInstant(
                Instant.EPOCH.plus(Math.round(seconds[row] * MICROSECONDS), ChronoUnit.MICROS),
                ZoneOffset.ofTotalSeconds(offsets[row]));
    }
}
