package org.bundlemix.formats.internal.conventions;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.IsoFields;
import java.util.Locale;
import org.bundlemix.formats.ReadOptions;

/** How the population of a day, a week, a month or a year is named. */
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
