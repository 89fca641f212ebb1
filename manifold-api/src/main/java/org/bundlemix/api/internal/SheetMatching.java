package org.bundlemix.api.internal;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Texts;

/**
 * Matches population names to the rows of a sample sheet, and distinguishes a likely typo from a name that is missing.
 */
public final class SheetMatching {
    /**
     * Matches a number as a program would format it. Text with extra zeros, such as 007 or 1.10, is treated as a name
     * instead.
     */
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.(0+|\\d*[1-9]))?([eE][-+]?\\d{1,3})?");

    private static final Pattern EXTENSION = Pattern.compile("(?i)(?<=.)(\\.[a-z][a-z0-9]{0,3})(\\.gz)?$");

    private SheetMatching() {}

    /** Throws if two populations have the same name, since they would otherwise be merged. */
    public static void requireApart(List<String> populations) {
        Set<String> seen = new HashSet<>();
        populations.stream().filter(name -> !seen.add(name)).findFirst().ifPresent(name -> {
            throw new BadInputException("two populations are called '" + name
                    + "'; give each population a unique name, and list their groups in a sample sheet");
        });
    }

    /** Returns whether every name matches at least one of the sheet's rows. */
    public static boolean covers(List<String> rows, List<String> names) {
        Function<String, List<String>> lookup = lookup(rows);
        return names.stream().noneMatch(name -> lookup.apply(name).isEmpty());
    }

    /**
     * Returns a function that finds the rows that a name may refer to. It tries, in order: an exact match, a match
     * after normalising spaces and accents, a match without a file extension, and an equal number or time.
     */
    private static Function<String, List<String>> lookup(List<String> rows) {
        Set<String> exact = Set.copyOf(rows);
        Map<String, Map<String, List<String>>> indices = new HashMap<>();
        BiFunction<String, UnaryOperator<String>, Map<String, List<String>>> by = (kind, form) ->
                indices.computeIfAbsent(kind, any -> rows.stream().collect(Collectors.groupingBy(form)));
        return name -> exact.contains(name)
                ? List.of(name)
                : Optional.ofNullable(
                                by.apply("look", SheetMatching::normalised).get(normalised(name)))
                        .or(() -> Optional.ofNullable(
                                by.apply("stem", SheetMatching::stem).get(normalised(name))))
                        .or(() -> Optional.ofNullable(
                                by.apply("look", SheetMatching::normalised).get(stem(name))))
                        .or(() -> Optional.of(value(name))
                                .filter(value -> !value.isEmpty())
                                .map(value ->
                                        by.apply("value", SheetMatching::value).get(value)))
                        .orElse(List.of());
    }

    /**
     * Returns a canonical form of a name that is a number or a timestamp, so that equal values match however they are
     * written. Returns an empty string for any other name.
     */
    private static String value(String name) {
        if (NUMBER.matcher(name).matches()) {
            BigDecimal exact = new BigDecimal(name).stripTrailingZeros();
            return exact.scale() <= 0 ? exact.toString() : NumberedNames.nameOf(exact.doubleValue());
        }
        double seconds = name.matches("\\d{4}-\\d\\d-\\d\\d.*") ? Dates.CLEAR.seconds(name) : Double.NaN;
        return Double.isNaN(seconds) ? "" : "at " + seconds;
    }

    /**
     * Returns the index of the sheet row that matches each name, and warns of rows that match no name.
     *
     * @throws BadInputException if a name matches no row or several rows, or two names match the same row
     */
    public static int[] rows(String source, List<String> rows, List<String> names, Consumer<String> warnings) {
        Map<String, Integer> exact = new HashMap<>();
        rows.forEach(row -> exact.put(row, exact.size()));
        Function<String, List<String>> lookup = lookup(rows);
        Map<String, String> owners = new HashMap<>();
        int[] found = new int[names.size()];
        for (int i = 0; i < found.length; i++) {
            String name = names.get(i);
            List<String> candidates = lookup.apply(name);
            if (candidates.isEmpty()) {
                throw missing(
                        source,
                        name,
                        rows.stream()
                                .filter(Predicate.not(Set.copyOf(names)::contains))
                                .toList());
            }
            if (candidates.size() > 1) {
                throw new BadInputException(
                        source + ": the name '" + name + "' in the data matches two rows of the sample sheet, '"
                                + candidates.get(0) + "' and '" + candidates.get(1) + "'");
            }
            String owner = owners.put(candidates.get(0), name);
            if (owner != null) {
                throw new BadInputException(source + ": the row '" + candidates.get(0) + "' matches two populations, '"
                        + owner + "' and '" + name + "'");
            }
            found[i] = exact.getOrDefault(candidates.get(0), -1);
        }
        List<String> unmatched =
                rows.stream().filter(row -> !owners.containsKey(row)).toList();
        if (!unmatched.isEmpty()) {
            warnings.accept(source + ": nothing in the data matches the row '" + unmatched.get(0) + "'"
                    + (unmatched.size() > 1 ? " or " + Texts.counted(unmatched.size() - 1, "other row") : "")
                    + " of the sample sheet");
        }
        return found;
    }

    public static void warnOfNearLevels(String source, String column, List<String> cells, Consumer<String> warnings) {
        Map<String, String> seen = new HashMap<>();
        for (String level : new LinkedHashSet<>(cells)) {
            // Signs and full stops are kept, since CD4+ and CD4- are different levels.
            String similarLevel = seen.put(level.toLowerCase(Locale.ROOT).replaceAll("[\\s_]", ""), level);
            if (similarLevel != null) {
                warnings.accept(source + ": column '" + column + "' has both '" + similarLevel + "' and '" + level
                        + "', which are treated as two different levels; if they are one level, spell them the same");
            }
        }
    }

    private static BadInputException missing(String source, String name, List<String> unmatched) {
        Optional<String> near = unmatched.stream()
                .filter(row -> simplified(row).equals(simplified(name)))
                .findFirst()
                .or(() -> unmatched.stream()
                        .filter(row -> differByOneTypo(simplified(row), simplified(name)))
                        .findFirst());
        return new BadInputException(source + ": '" + name + "' has no row"
                + near.map(row -> ", though '" + row + "' nearly matches it")
                        .or(() -> unmatched.stream()
                                .findFirst()
                                .map(row -> "; the sheet has names such as '" + row + "'"))
                        .orElse(""));
    }

    private static String stem(String name) {
        return EXTENSION.matcher(normalised(name)).replaceFirst("");
    }

    /** Normalises a name's spaces and Unicode accents, so that names that look the same are equal. */
    private static String normalised(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).replaceAll("\\h+", " ");
    }

    /**
     * Simplifies a name for fuzzy matching, by dropping its folder, extension, letter case, punctuation and leading
     * zeros.
     */
    private static String simplified(String name) {
        return stem(name.replaceFirst("(?s).*[/\\\\]", ""))
                .toLowerCase(Locale.ROOT)
                .replaceAll("(?<!\\d)0+(?=\\d)|[^\\p{L}\\p{N}]", "");
    }

    /**
     * Returns whether two names differ by one typo: a character inserted, deleted or replaced, or two adjacent
     * characters swapped.
     */
    private static boolean differByOneTypo(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        int start = 0;
        while (start < shorter && a.charAt(start) == b.charAt(start)) {
            start++;
        }
        int end = 0;
        while (start + end < shorter && a.charAt(a.length() - 1 - end) == b.charAt(b.length() - 1 - end)) {
            end++;
        }
        String ofA = a.substring(start, a.length() - end);
        String ofB = b.substring(start, b.length() - end);
        return shorter > 2
                && (Math.max(ofA.length(), ofB.length()) == 1
                        || (ofA.length() == 2
                                && new StringBuilder(ofA).reverse().toString().equals(ofB)));
    }
}
