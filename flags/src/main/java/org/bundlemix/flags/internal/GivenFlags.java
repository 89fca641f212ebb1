package org.bundlemix.flags.internal;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Collects the options that the user gave, to be recorded in a result's provenance. */
public final class GivenFlags {
    private GivenFlags() {}

    /** Returns the options of the named picocli mixins that appear on the command line, with their values as typed. */
    public static Map<String, String> of(CommandLine.Model.CommandSpec command, String... mixins) {
        Map<String, String> given = new TreeMap<>();
        Stream.of(mixins)
                .flatMap(mixin -> Stream.ofNullable(command.mixins().get(mixin)))
                .forEach(options -> options.options().stream()
                        .filter(option -> !option.originalStringValues().isEmpty())
                        .forEach(option -> given.put(
                                option.longestName(),
                                option.arity().max() == 0 ? "true" : String.join(",", option.originalStringValues()))));
        return given;
    }
}
