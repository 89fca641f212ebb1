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

/** The files that a run reads. They are known by what they are and not by their names, so no path or link hides one. */
public record RunInputs(List<Path> files) {
    /** Contents that know the inputs of the run that made them, as a provenance does. */
    public record Provenance(Collection<String> inputs, Content content) implements Content {
        @Override
        public void writeTo(Writer out) throws IOException {
            content.writeTo(out);
        }
    }

    /** Takes paths as a user gave them. A dash is standard input, which a shell may have opened on a file. */
    public static RunInputs of(Collection<Path> given) {
        return new RunInputs(given.stream()
                .map(file -> file.toString().equals("-") ? Path.of("/dev/stdin") : file)
                .distinct()
                .toList());
    }

    /** Returns these, and the inputs that some results name. */
    RunInputs andThoseOf(Collection<Content> results) {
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

    /** Returns the input that a file is, if any. */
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
