package org.bundlemix.study.internal;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.NumberedNames;

/** Infers from the populations' names whether they form an ordered series or unordered groups. */
public final class NameOrder {
    private static final Pattern CALENDAR = Pattern.compile(
            "(?i)(?<!\\p{L})(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?"
                    + "|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?)(?!\\p{L})");

    private NameOrder() {}

    /**
     * Returns whether the names imply an order: they are all numbers or dates, or they share one pattern whose embedded
     * numbers rise or fall monotonically.
     */
    public static boolean isSeries(List<String> names) {
        // Names with two crossed indices from 0, such as an image stack's positions and times, form a grid and not a
        // series.
        if (Stream.of("0/0", "0/1", "1/0")
                .allMatch(cell -> names.stream().anyMatch(name -> ("/" + name).endsWith("/" + cell)))) {
            return false;
        }

        if (names.stream()
                .allMatch(name -> name.matches("(?i)[-+\\u2212]?[.,]?\\d[-+\\d.,:/ ETZ]*([AP]M)?")
                        || CALENDAR.matcher(name).find())) {
            return true;
        }
        return NumberedNames.numbers(names)
                .filter(numbers -> IntStream.range(1, numbers.length)
                                .map(i -> Integer.signum(Arrays.compare(numbers[i], numbers[i - 1])))
                                .distinct()
                                .count()
                        <= 1)
                .isPresent();
    }
}
