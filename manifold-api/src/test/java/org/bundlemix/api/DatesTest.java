package org.bundlemix.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.bundlemix.api.internal.Dates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
    @ParameterizedTest
    @CsvSource({"15/06/69, 1969-06-15", "15/06/68, 2068-06-15", "29/02/2024, 2024-02-29"})
    void aDayIsPlacedInTheCalendar(String text, LocalDate day) {
        assertThat(Dates.DAY_FIRST.date(Dates.dayOf(text))).contains(day);
    }

    @ParameterizedTest
    @ValueSource(strings = {"29/02/2023", "31/04/2024", "2023-02-31"})
    void aDayThatTheCalendarLacksIsNone(String text) {
        assertThat(Dates.values()).allMatch(form -> Double.isNaN(form.seconds(text)));
    }

    @Test
    void onlyAShortYearGetsAWarning() {
        assertThat(Dates.ofShortYears(List.of("15/06/1990", "15/06/90")))
                .get()
                .asString()
                .contains("'15/06/90'", "1969 to 2068");
        assertThat(Dates.ofShortYears(List.of("15/06/1990"))).isEmpty();
    }
}
