package org.bundlemix.formats.internal.conventions;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.IsoFields;
import java.util.Locale;
import org.bundlemix.formats.ReadOptions;

/** Names the population of the day, week, month or year that contains a date. */
public final class Periods {
    private Periods() {}

    public static String name(LocalDate date, ReadOptions.Period period) {
        return switch (period) {
            case DAY -> date.toString();
            case WEEK ->
                String.format(
                        Locale.ROOT,
                        "%d-W%02d",
                        date.get(IsoFields.WEEK_BASED_YEAR),
                        date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
            case MONTH -> YearMonth.from(date).toString();
            case YEAR -> Integer.toString(date.getYear());
        };
    }
}
