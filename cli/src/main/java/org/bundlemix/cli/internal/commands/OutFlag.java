package org.bundlemix.cli.internal.commands;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's one result goes. */
final class OutFlag {
    @Option(
            names = "--out",
            paramLabel = "FILE",
            order = 8,
            description = "The file to write (default: standard output).")
    @Nullable
    Path file;
}
