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

/** Matches names with the rows of a sheet, and tells a slip of the hand from a name that is missing. */
public final class SheetMatching {
    /** A number as a program writes it. Zeros that someone has added, as in 007 or 1.10, make it a name. */
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.(0+|\\d*[1-9]))?([eE][-+]?\\d{1,3})?");

    private static final Pattern EXTENSION = Pattern.compile("(?i)(?<=.)(\\.[a-z][a-z0-9]{0,3})(\\.gz)?$");

    private SheetMatching() {}

    /** Refuses a list in which two populations have one name, which would join them. */
    public static void requireApart(List<String> populations) {
        Set<String> seen = new HashSet<>();
        populations.stream().filter(name -> !seen.add(name)).findFirst().ifPresent(name -> {
            throw new BadInputException("two populations are called '" + name
                    + "'; give each a name of its own, and their groups in a sheet");
        });
    }

    /** Returns whether each name has a row. */
    public static boolean covers(List<String> rows, List<String> names) {
        Function<String, List<String>> lookup = lookup(rows);
        return names.stream().noneMatch(name -> lookup.apply(name).isEmpty());
    }

    /** Finds the rows that a name may mean: the very same, those that look the same or lack only an extension, or the same number or time. */
    private static Function<String, List<String>> lookup(List<String> rows) {
        Set<String> exact = Set.copyOf(rows);
        Map<String, Map<String, List<String>>> indices = new HashMap<>();
        BiFunction<String, UnaryOperator<String>, Map<String, List<String>>> by = (kind, form) ->
                indices.computeIfAbsent(kind, any -> rows.stream().collect(Collectors.groupingBy(form)));
        return name -> exact.contains(name)
                ? List.of(name)
                : Optional.ofNullable(by.apply("look", SheetMatching::look).get(look(name)))
                        .or(() -> Optional.ofNullable(
                                by.apply("stem", SheetMatching::stem).get(look(name))))
                        .or(() -> Optional.ofNullable(
                                by.apply("look", SheetMatching::look).get(stem(name))))
                        .or(() -> Optional.of(value(name))
                                .filter(value -> !value.isEmpty())
                                .map(value ->
                                        by.apply("value", SheetMatching::value).get(value)))
                        .orElse(List.of());
    }

    /** Returns one text for all the ways to write a number or an instant, and an empty one for any other name. */
    private static String value(String name) {
        if (NUMBER.matcher(name).matches()) {
            BigDecimal exact = new BigDecimal(name).stripTrailingZeros();
            return exact.scale() <= 0 ? exact.toString() : NumberedNames.nameOf(exact.doubleValue());
        }
        double seconds = name.matches("\\d{4}-\\d\\d-\\d\\d.*") ? Dates.CLEAR.seconds(name) : Double.NaN;
        return Double.isNaN(seconds) ? "" : "at " + seconds;
    }

    /** Returns the index of each name's row. */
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
                throw new BadInputException(source + ": '" + name + "' has two rows, '" + candidates.get(0) + "' and '"
                        + candidates.get(1) + "'");
            }
            String owner = owners.put(candidates.get(0), name);
            if (owner != null) {
                throw new BadInputException(source + ": the row '" + candidates.get(0) + "' would serve both '" + owner
                        + "' and '" + name + "'");
            }
            found[i] = exact.getOrDefault(candidates.get(0), -1);
        }
        List<String> spare =
                rows.stream().filter(row -> !owners.containsKey(row)).toList();
        if (!spare.isEmpty()) {
            warnings.accept(source + ": the data have nothing for the row '" + spare.get(0) + "'"
                    + (spare.size() > 1 ? " and " + (spare.size() - 1) + " more" : ""));
        }
        return found;
    }

    public static void warnOfNearLevels(String source, String column, List<String> cells, Consumer<String> warnings) {
        Map<String, String> seen = new HashMap<>();
        for (String level : new LinkedHashSet<>(cells)) {
            // Signs and points stay, since CD4+ is not CD4-.
            String twin = seen.put(level.toLowerCase(Locale.ROOT).replaceAll("[\\s_]", ""), level);
            if (twin != null) {
                warnings.accept(source + ": column '" + column + "' has both '" + twin + "' and '" + level
                        + "', which are taken for two levels");
            }
        }
    }

    private static BadInputException missing(String source, String name, List<String> spare) {
        Optional<String> near = spare.stream()
                .filter(row -> plain(row).equals(plain(name)))
                .findFirst()
                .or(() -> spare.stream()
                        .filter(row -> isOneSlip(plain(row), plain(name)))
                        .findFirst());
        return new BadInputException(source + ": '" + name + "' has no row"
                + near.map(row -> ", though '" + row + "' nearly matches it")
                        .or(() -> spare.stream().findFirst().map(row -> "; the sheet has names such as '" + row + "'"))
                        .orElse(""));
    }

    private static String stem(String name) {
        return EXTENSION.matcher(look(name)).replaceFirst("");
    }

    /** Names that look the same are the same, however their spaces and accents are stored. */
    private static String look(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).replaceAll("\\h+", " ");
    }

    /** Drops the folder, the extension, the letter case, the punctuation and leading zeros. */
    private static String plain(String name) {
        return stem(name.replaceFirst("(?s).*[/\\\\]", ""))
                .toLowerCase(Locale.ROOT)
                .replaceAll("(?<!\\d)0+(?=\\d)|[^\\p{L}\\p{N}]", "");
    }

    /** Returns whether one character is added, dropped or changed, or two neighbours are swapped. */
    private static boolean isOneSlip(String a, String b) {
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
