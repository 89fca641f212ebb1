package org.bundlemix.flags.internal;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/**
 * The headings under which {@code --help} lists the options. An option joins a group through its order, as in {@code
 * order = OptionGroups.SERIES + 2}. An option with an order below 100, or with none, is one of the command's main
 * options.
 */
public final class OptionGroups {
    public static final int FITTING = 100;
    public static final int DESIGN = 200;
    public static final int TESTS = 300;
    public static final int SERIES = 400;
    public static final int PREPARING = 500;
    public static final int TABLES = 600;
    public static final int IMAGES = 700;
    public static final int CYTOMETRY = 800;
    public static final int GENERAL = 900;

    private static final NavigableMap<Integer, String> HEADINGS = new TreeMap<>(Map.of(
            Integer.MIN_VALUE,
            "Main options",
            FITTING,
            "Fitting and comparing mixtures",
            DESIGN,
            "Groups and designs",
            TESTS,
            "Tests",
            SERIES,
            "Series",
            PREPARING,
            "Preparing the observations",
            TABLES,
            "Reading tables and arrays",
            IMAGES,
            "Reading images, outlines and landmarks",
            CYTOMETRY,
            "Reading cytometry files",
            GENERAL,
            "General options"));

    private OptionGroups() {}

    /** Makes the help of a command, and of the subcommands added so far, list the options under group headings. */
    public static CommandLine install(CommandLine line) {
        Map<String, CommandLine.IHelpSectionRenderer> sections = new LinkedHashMap<>(line.getHelpSectionMap());
        sections.put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, OptionGroups::listed);
        return line.setHelpSectionMap(sections);
    }

    private static String listed(CommandLine.Help help) {
        Map<String, List<OptionSpec>> groups = help.commandSpec().options().stream()
                .filter(option -> !option.hidden())
                .sorted(Comparator.comparingInt(OptionSpec::order))
                .collect(Collectors.groupingBy(OptionGroups::heading, LinkedHashMap::new, Collectors.toList()));
        return groups.entrySet().stream()
                .map(group -> help.createHeading("%n%s:%n", group.getKey())
                        + help.optionListExcludingGroups(group.getValue()))
                .collect(Collectors.joining());
    }

    private static String heading(OptionSpec option) {
        return Objects.requireNonNull(HEADINGS.floorEntry(option.order())).getValue();
    }
}
