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

/**
 * The local file system. Each path is given a name that stays distinct even if the locale's character set cannot
 * represent the file's name.
 */
final class LocalStorage implements InputListing.Storage {
    private final Map<String, Path> paths = new HashMap<>();

    /** Registers {@code path}, and returns the name by which the other methods refer to it. */
    String named(Path path) {
        String name = path.toString();
        if (name.contains("\ufffd") || name.contains("?")) {
            // The URI preserves the raw bytes of the file name, which are then decoded as UTF-8.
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
                            + ": two files have names that look identical in the current locale; rename one, or set LC_ALL to a locale that can represent both names");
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
