package org.bundlemix.api.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The conventions for writing a date, with or without a time of day. Each constant parses the dates of one convention.
 */
public enum Dates {
    /** Unambiguous dates, which start with the year or give the month as a word. */
    CLEAR("uuuu M d", "d MMM uuuu", "d MMMM uuuu", "MMM d uuuu", "MMMM d uuuu", "d MMM uu", "uuuuMMdd"),
    DAY_FIRST("d M uuuu", "d M uu"),
    MONTH_FIRST("M d uuuu", "M d uu");

    /** Two-digit years are interpreted in the hundred years that start with this year, as in POSIX. */
    private static final int TWO_DIGIT_BASE_YEAR = 1969;

    private static final int MAX_LENGTH = 60;
    private static final Pattern TIME = Pattern.compile(
            "(?i)(.+?)(?:[T ]+(\\d{1,2}):(\\d{2})(?::(\\d{2}(?:\\.\\d+)?))? ?([AP]M)? ?(Z|UTC|GMT|[+-]\\d{2}:?\\d{2})?)?");

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable, and formatters are immutable.
    private final List<DateTimeFormatter> formats;

    Dates(String... patterns) {
        this.formats = Stream.of(patterns).map(Dates::format).toList();
    }

    private static DateTimeFormatter format(String pattern) {
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
        return (pattern.endsWith(" uu")
                        ? builder.appendPattern(pattern.substring(0, pattern.length() - 2))
                                .appendValueReduced(ChronoField.YEAR, 2, 2, TWO_DIGIT_BASE_YEAR)
                        : builder.appendPattern(pattern))
                .toFormatter(Locale.ENGLISH)
                .withResolverStyle(ResolverStyle.STRICT);
    }

    /** Returns a warning about the assumed century if any of the dates has a two-digit year. */
    public static Optional<String> ofShortYears(Collection<String> dates) {
        return dates.stream()
                .filter(date -> !dayOf(date).matches(".*\\d{4}.*"))
                .findFirst()
                .map(date ->
                        "the year of '" + date + "' has only two digits; all two-digit years were read as falling in "
                                + TWO_DIGIT_BASE_YEAR + " to " + (TWO_DIGIT_BASE_YEAR + 99));
    }

    /** Returns the date part of a timestamp, without any time of day. */
    public static String dayOf(String text) {
        Matcher parts = TIME.matcher(text);
        return text.length() <= MAX_LENGTH && parts.matches() ? parts.group(1) : text;
    }

    /** Parses a date that has no time of day, or returns empty if the text does not follow this convention. */
    public Optional<LocalDate> date(String day) {
        for (DateTimeFormatter format : formats) {
            try {
                return Optional.of(LocalDate.parse(day.replaceAll("[-/., ]+", " "), format));
            } catch (DateTimeException e) {
                // Try the next format.
            }
        }
        return Optional.empty();
    }

    /**
     * Parses a date with an optional time of day as seconds since the start of 1970, or returns NaN if the text does
     * not follow this convention.
     */
    public double seconds(String text) {
        Matcher parts = TIME.matcher(text);
        if (text.length() > MAX_LENGTH || !parts.matches()) {
            return Double.NaN;
        }
        return date(parts.group(1))
                .map(date -> 86_400.0 * (double) date.toEpochDay() + (parts.group(2) == null ? 0 : timeOfDay(parts)))
                .orElse(Double.NaN);
    }

    private static double timeOfDay(Matcher parts) {
        int hour = Integer.parseInt(parts.group(2));
        if (parts.group(5) != null) {
            hour = hour % 12 + (parts.group(5).equalsIgnoreCase("PM") ? 12 : 0);
        }
        try {
            return 3600.0 * hour
                    + 60 * Integer.parseInt(parts.group(3))
                    + (parts.group(4) == null ? 0 : Double.parseDouble(parts.group(4)))
                    - (parts.group(6) == null || parts.group(6).matches("\\D+")
                            ? 0
                            : ZoneOffset.of(parts.group(6)).getTotalSeconds());
        } catch (DateTimeException noSuchZone) {
            return Double.NaN;
        }
    }
}
