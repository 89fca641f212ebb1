package org.bundlemix.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.internal.Failures;

/** The files of this machine, under names that stay apart even where the locale cannot spell them. */
final class LocalStorage implements InputListing.Storage {
    private final Map<String, Path> paths = new HashMap<>();

    /** Returns the name that a path goes by from now on. */
    String named(Path path) {
        String name = path.toString();
        if (name.contains("\ufffd") || name.contains("?")) {
            // A URI has the name's own bytes, which are read as UTF-8.
            String whole =
                    Objects.requireNonNullElse(path.toUri().getPath(), name).replaceFirst("(?<=.)/$", "");
            List<String> parts = List.of(whole.split("/", -1));
            name = path.isAbsolute()
                    ? whole
                    : String.join("/", parts.subList(parts.size() - path.getNameCount(), parts.size()));
        }
        Path earlier = paths.putIfAbsent(name, path);
        if (earlier != null && !earlier.equals(path)) {
            throw new BadInputException(
                    name
                            + ": two files have names that this locale cannot tell apart; rename one, or set LC_ALL to their locale");
        }
        return name;
    }

    InputFile open(String file) {
        return file.equals("-") ? InputFile.read(path(file)) : InputFile.of(file, contents(file));
    }

    @Override
    public boolean isFolder(String path) {
        return Files.isDirectory(path(path));
    }

    @Override
    public List<String> entries(String folder) {
        try (Stream<Path> entries = Files.list(path(folder))) {
            return entries.filter(entry -> Files.isRegularFile(entry) || Files.isDirectory(entry))
                    .map(this::named)
                    .toList();
        } catch (IOException e) {
            throw new BadInputException(folder + ": " + Failures.reason(e), e);
        }
    }

    @Override
    public byte[] contents(String file) {
        return InputFile.stored(path(file), false, file);
    }

    @Override
    public String folderOf(String file) {
        Path folder = path(file).getParent();
        return named(
                folder == null || folder.endsWith(".") || folder.endsWith("..")
                        ? path(file).toAbsolutePath().resolveSibling("").normalize()
                        : folder);
    }

    @Override
    public Optional<Path> local(String name) {
        return Optional.of(path(name));
    }

    Path path(String name) {
        return Objects.requireNonNull(paths.get(name));
    }
}
