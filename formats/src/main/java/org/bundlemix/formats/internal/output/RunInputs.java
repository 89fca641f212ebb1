package org.bundlemix.formats.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bundlemix.formats.Content;

/**
 * The input files of a run. Files are compared by identity rather than by name, so an input is recognised through any
 * path or link.
 */
public record RunInputs(List<Path> files) {
    /**
     * Output content that also carries the paths of the inputs that its provenance names, so that those inputs can be
     * protected.
     */
    public record Provenance(Collection<String> inputs, Content content) implements Content {
        @Override
        public void writeTo(Writer out) throws IOException {
            content.writeTo(out);
        }
    }

    /**
     * Returns the inputs for paths as the user gave them. A dash becomes /dev/stdin, because the shell may have
     * redirected a file to standard input.
     */
    public static RunInputs of(Collection<Path> given) {
        return new RunInputs(given.stream()
                .map(file -> file.toString().equals("-") ? Path.of("/dev/stdin") : file)
                .distinct()
                .toList());
    }

    /** Returns these inputs together with those named in the provenance of {@code results}. */
    RunInputs withInputsOf(Collection<Content> results) {
        Stream<Path> named = results.stream()
                .flatMap(content ->
                        content instanceof Provenance provenance ? provenance.inputs().stream() : Stream.empty())
                .flatMap(name -> {
                    try {
                        return Stream.of(Path.of(name));
                    } catch (InvalidPathException notOfThisFileSystem) {
                        return Stream.empty();
                    }
                });
        return of(Stream.concat(files.stream(), named).toList());
    }

    /** Returns the input that is the same file as {@code file}, or empty if there is none. */
    public Optional<Path> find(Path file) {
        return Files.isRegularFile(file)
                ? files.stream().filter(input -> isSame(input, file)).findFirst()
                : Optional.empty();
    }

    private static boolean isSame(Path input, Path file) {
        try {
            return Files.isSameFile(input.toAbsolutePath(), file);
        } catch (IOException noSuchInput) {
            return false;
        }
    }
}
