package org.bundlemix.formats;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The formats that are installed, and which of them a file is in. */
record Formats(List<FormatProvider> providers) {
    /** A folder of tables often has a workbook of notes in it, and a folder of FCS files a table of their doses. */
    private static final List<Set<String>> APART = List.of(
            Set.of("fcs", "lmd"), Set.of("xlsx"), Set.of("mrk.json", "fcsv"), Set.of("pts"), Set.of("nts", "dta"));

    /** Returns those of a folder's files that are read with it. Of the kinds that are kept apart, that is the commonest. */
    List<String> listed(List<String> files, ReadOptions options) {
        Set<String> extensions = providers.stream()
                .flatMap(provider -> provider.extensions().stream())
                .collect(Collectors.toSet());
        SortedMap<Integer, List<String>> kinds = files.stream()
                .filter(file -> has(file, extensions))
                .collect(Collectors.groupingBy(Formats::kind, TreeMap::new, Collectors.toList()));
        List<String> commonest = kinds.values().stream()
                .reduce((a, b) -> b.size() > a.size() ? b : a)
                .orElse(List.of());
        kinds.values().stream()
                .filter(others -> !others.equals(commonest))
                .forEach(others -> options.warn("left out " + Collections.min(others)
                        + (others.size() > 1 ? " and " + (others.size() - 1) + " more" : "")
                        + ", since most files in that folder are of another kind; name them to read them"));
        Set<String> inJson = commonest.stream()
                .filter(file -> has(file, Set.of("mrk.json")))
                .map(PopulationNames::stem)
                .collect(Collectors.toSet());
        Map<Boolean, List<String>> twice = commonest.stream()
                .collect(Collectors.partitioningBy(
                        file -> has(file, Set.of("fcsv")) && inJson.contains(PopulationNames.stem(file))));
        twice.getOrDefault(true, List.of()).stream()
                .findFirst()
                .ifPresent(file ->
                        options.warn("left out " + file + ", and any other .fcsv that has a .mrk.json of its name"));
        return twice.getOrDefault(false, List.of());
    }

    private static int kind(String file) {
        return IntStream.range(0, APART.size())
                .filter(kind -> has(file, APART.get(kind)))
                .findFirst()
                .orElse(-1);
    }

    private static boolean has(String file, Set<String> extensions) {
        String name = file.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return extensions.stream().anyMatch(extension -> name.endsWith("." + extension));
    }

    FormatProvider of(InputFile file) {
        SortedMap<Integer, List<FormatProvider>> byPrecedence = providers.stream()
                .collect(Collectors.groupingBy(provider -> -provider.precedence(), TreeMap::new, Collectors.toList()));
        for (List<FormatProvider> peers : byPrecedence.values()) {
            List<FormatProvider> claiming =
                    peers.stream().filter(provider -> provider.recognises(file)).toList();
            if (claiming.size() > 1) {
                throw file.error("both '" + claiming.get(0).name() + "' and '"
                        + claiming.get(1).name() + "' take it for their format; leave one plugin out");
            }
            if (claiming.size() == 1) {
                return claiming.get(0);
            }
        }
        throw file.error("no installed format reads it");
    }
}
