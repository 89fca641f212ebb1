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

/** Detects which of the installed formats a file is in, and chooses which files of a folder to read. */
record Formats(List<FormatProvider> providers) {
    /**
     * Groups of extensions that are not read together with other files of a folder. A folder of tables often also holds
     * a workbook of notes, and a folder of FCS files a table of doses.
     */
    private static final List<Set<String>> SEPARATE_KINDS = List.of(
            Set.of("fcs", "lmd"), Set.of("xlsx"), Set.of("mrk.json", "fcsv"), Set.of("pts"), Set.of("nts", "dta"));

    /**
     * Returns the files of a folder that should be read: those with a known extension that belong to the most numerous
     * of the {@link #SEPARATE_KINDS}, where all other extensions count as one kind. Warns about the kinds left out.
     */
    List<String> listed(List<String> files, ReadOptions options) {
        Set<String> extensions = providers.stream()
                .flatMap(provider -> provider.extensions().stream())
                .collect(Collectors.toSet());
        SortedMap<Integer, List<String>> kinds = files.stream()
                .filter(file -> hasExtension(file, extensions))
                .collect(Collectors.groupingBy(Formats::kind, TreeMap::new, Collectors.toList()));
        List<String> commonest = kinds.values().stream()
                .reduce((a, b) -> b.size() > a.size() ? b : a)
                .orElse(List.of());
        kinds.values().stream()
                .filter(others -> !others.equals(commonest))
                .forEach(
                        others -> options.warn(
                                "left out " + Collections.min(others)
                                        + (others.size() > 1
                                                ? " and " + (others.size() - 1) + " more of that kind"
                                                : "")
                                        + ", because only the commonest kind of file in a folder is read; to read other files, give their paths explicitly"));
        Set<String> inJson = commonest.stream()
                .filter(file -> hasExtension(file, Set.of("mrk.json")))
                .map(PopulationNames::stem)
                .collect(Collectors.toSet());
        Map<Boolean, List<String>> byIsDuplicate = commonest.stream()
                .collect(Collectors.partitioningBy(
                        file -> hasExtension(file, Set.of("fcsv")) && inJson.contains(PopulationNames.stem(file))));
        byIsDuplicate.getOrDefault(true, List.of()).stream()
                .findFirst()
                .ifPresent(
                        file -> options.warn(
                                "left out " + file
                                        + " and any other .fcsv file that has a .mrk.json file of the same name, to avoid reading a specimen twice"));
        return byIsDuplicate.getOrDefault(false, List.of());
    }

    private static int kind(String file) {
        return IntStream.range(0, SEPARATE_KINDS.size())
                .filter(kind -> hasExtension(file, SEPARATE_KINDS.get(kind)))
                .findFirst()
                .orElse(-1);
    }

    private static boolean hasExtension(String file, Set<String> extensions) {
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
                throw file.error("the formats '" + claiming.get(0).name() + "' and '"
                        + claiming.get(1).name()
                        + "' both recognise this file; remove one of the two plugins");
            }
            if (claiming.size() == 1) {
                return claiming.get(0);
            }
        }
        throw file.error("none of the installed formats can read this file");
    }
}
