package org.bundlemix.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.Digests;
import org.bundlemix.formats.InputListing;
import org.bundlemix.formats.RunOutput;

/**
 * Access to files on any file system that Hadoop supports. Files in partition folders, such as {@code day=3/}, are
 * listed as files of the table's own folder.
 *
 * @param base the driver's working folder, against which every executor resolves relative paths
 */
record HadoopStorage(SerializableConfiguration hadoop, URI base) implements InputListing.Storage, Serializable {
    /** Matches hidden files, and the marker and metadata files that a Hadoop or Spark job leaves beside its output. */
    private static final Pattern NOT_DATA =
            Pattern.compile("(?s)\\..*|_(SUCCESS|temporary|(common_|spark_)?metadata|(started|committed)_.*)");

    private interface Access<T> {
        T run(FileSystem files, Path path) throws IOException;
    }

    static HadoopStorage of(SparkSession spark) {
        SerializableConfiguration hadoop =
                new SerializableConfiguration(spark.sessionState().newHadoopConf());
        return new HadoopStorage(
                hadoop,
                new HadoopStorage(hadoop, URI.create("/"))
                        .access(
                                "/",
                                (files, root) -> files.getWorkingDirectory().toUri()));
    }

    /**
     * Returns the given path if it exists, and otherwise the paths that match it as a glob pattern. If none matches,
     * the path itself is returned.
     */
    List<String> matching(String given) {
        String plain = given.replaceFirst("(?<=[^/:])/+$", "");
        return access(plain, (files, path) -> {
            FileStatus[] matches = files.exists(path) ? null : files.globStatus(path);
            return matches == null || matches.length == 0
                    ? List.of(plain)
                    : Stream.of(matches)
                            .map(match -> match.getPath().toString())
                            .toList();
        });
    }

    /**
     * Returns the files of the table at {@code path}: the file itself, or a folder's files without the results of
     * earlier runs.
     */
    List<String> tableFiles(String path) {
        if (!isFolder(path)) {
            return List.of(path);
        }
        Set<String> results = local(path).map(RunOutput::resultsIn).orElse(Set.of());
        return entries(path).stream()
                .filter(entry -> !isFolder(entry) && !results.contains(entry.substring(path.length() + 1)))
                .toList();
    }

    String qualified(String file) {
        return access(file, (files, path) -> files.makeQualified(path).toString());
    }

    long size(String file) {
        return access(file, (files, path) -> files.getFileStatus(path).getLen());
    }

    String sha256(String file) {
        return access(file, (files, path) -> {
            try (InputStream in = files.open(path)) {
                return Digests.sha256(in);
            }
        });
    }

    @Override
    public boolean isFolder(String given) {
        return access(given, (files, path) -> files.getFileStatus(path).isDirectory());
    }

    @Override
    public List<String> entries(String folder) {
        return Stream.of(access(folder, FileSystem::listStatus))
                .filter(entry -> !NOT_DATA.matcher(entry.getPath().getName()).matches())
                .flatMap(entry -> {
                    String path = folder + "/" + entry.getPath().getName();
                    return entry.isDirectory() && entry.getPath().getName().contains("=")
                            ? entries(path).stream()
                            : Stream.of(path);
                })
                .toList();
    }

    @Override
    public byte[] contents(String file) {
        if (size(file) > Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / 4)) {
            throw new BadInputException(
                    file
                            + ": the file is larger than a quarter of an executor's heap; split it, or raise spark.executor.memory");
        }
        return access(file, (files, path) -> {
            try (InputStream in = files.open(path)) {
                return in.readAllBytes();
            }
        });
    }

    @Override
    public String folderOf(String file) {
        String folder = file.substring(0, Math.max(0, file.lastIndexOf('/')));
        return folder.matches("(.*/)?\\.{0,2}")
                ? new Path(qualified(file)).getParent().toString()
                : folder;
    }

    @Override
    public Optional<java.nio.file.Path> local(String given) {
        return Optional.of(
                        access(given, (files, path) -> files.makeQualified(path).toUri()))
                .filter(uri -> "file".equals(uri.getScheme()))
                .map(uri -> java.nio.file.Path.of(uri.getPath()));
    }

    private <T> T access(String file, Access<T> access) {
        try {
            Path path = file.equals("/") ? new Path(file) : new Path(new Path(base), file);
            return access.run(path.getFileSystem(hadoop.value()), path);
        } catch (FileNotFoundException e) {
            throw new BadInputException(file + ": no such file or folder, or no permission to read it", e);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    file + ": the file system cannot be reached, or the path is not valid on it", e);
        }
    }
}
