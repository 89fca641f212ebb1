package org.bundlemix.flags.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that every command has: the seed, the plugin jars and help. */
public final class RunFlags {
    @Option(
            names = "--seed",
            paramLabel = "N",
            order = OptionGroups.GENERAL + 1,
            description = "The seed of the random number generator (default: 0).")
    private long seed;

    @Option(
            names = "--plugin",
            paramLabel = "JAR",
            order = OptionGroups.GENERAL + 3,
            description =
                    "A plugin jar that adds manifolds, moving frames, estimators or file formats. May be repeated.")
    private List<Path> jars = new ArrayList<>();

    @Option(
            names = {"-h", "--help"},
            order = OptionGroups.GENERAL + 5,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    public long seed() {
        return seed;
    }

    public List<Path> jars() {
        return jars;
    }
}
