package org.bundlemix.cli.internal.commands;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --out} option of a command that writes a single result. */
final class OutFlag {
    @Option(
            names = "--out",
            paramLabel = "FILE",
            order = 8,
            description = "The file to write the result to (default: standard output).")
    @Nullable
    Path file;
}
