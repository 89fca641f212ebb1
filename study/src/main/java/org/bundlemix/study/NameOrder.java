package org.bundlemix.study;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a series from a set of groups by the populations' names. */
final class NameOrder {
    private static final Pattern CALENDAR = Pattern.compile(
            "(?i)(?<!\\p{L})(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?"
                    + "|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?)(?!\\p{L})");

    private static final Pattern NUMBER = Pattern.compile("(?:(?<![\\p{L}\\d])-)?\\d+(?:\\.\\d+)?");

    private NameOrder() {}

    /** Returns whether the names are numbers or dates, or are one text with numbers in it that rise or fall throughout. */
    static boolean isSeries(List<String> names) {
        // Two indices from 0, such as a stack's positions and frames, cross each other.
        if (Stream.of("0/0", "0/1", "1/0")
                .allMatch(cell -> names.stream().anyMatch(name -> ("/" + name).endsWith("/" + cell)))) {
            return false;
        }

        if (names.stream()
                .allMatch(name -> name.matches("(?i)[-+\\u2212]?[.,]?\\d[-+\\d.,:/ ETZ]*([AP]M)?")
                        || CALENDAR.matcher(name).find())) {
            return true;
        }
        if (names.stream()
                        .map(name -> NUMBER.matcher(name).replaceAll("#"))
                        .distinct()
                        .count()
                > 1) {
            return false;
        }
        List<double[]> numbers = names.stream()
                .map(name -> NUMBER.matcher(name)
                        .results()
                        .mapToDouble(found -> Double.parseDouble(found.group()))
                        .toArray())
                .toList();
        return IntStream.range(1, names.size())
                        .map(i -> Integer.signum(Arrays.compare(numbers.get(i), numbers.get(i - 1))))
                        .distinct()
                        .count()
                <= 1;
    }
}
