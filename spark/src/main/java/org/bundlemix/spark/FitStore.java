package org.bundlemix.spark;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;
import org.bundlemix.formats.Digests;
import org.bundlemix.report.ResultFiles;

/**
 * A cache of fits on any file system that Hadoop supports. Each file is named by a digest of everything that determines
 * the fit, including the bundlemix version, so a stale fit is never reused.
 */
record FitStore(String folder, SerializableConfiguration hadoop) implements Serializable {
    /** Restricts deserialization to plain value classes, because others may be able to write to the folder. */
    private static final ObjectInputFilter PLAIN_VALUES = ObjectInputFilter.Config.createFilter(
            "org.bundlemix.api.**;org.bundlemix.estimators.internal.profiles.*;org.bundlemix.study.**;java.io.Serializable;java.lang.*;java.util.*;!*");

    static FitStore at(JavaSparkContext context, String folder) {
        try {
            Path path = new Path(folder);
            FileSystem files = path.getFileSystem(context.hadoopConfiguration());
            if (!files.mkdirs(path)) {
                throw new IOException("the folder for saved fits cannot be created");
            }
            removeAbandoned(files, path);
            return new FitStore(
                    files.makeQualified(path).toString(), new SerializableConfiguration(context.hadoopConfiguration()));
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot save the fitted mixtures in " + folder + ": the folder cannot be reached or created", e);
        }
    }

    /**
     * Deletes the partial files that killed tasks left behind. Hadoop has no file locks, and a write takes only
     * moments, so a file older than an hour is assumed to be abandoned.
     */
    private static void removeAbandoned(FileSystem files, Path folder) throws IOException {
        long before = Instant.now().minus(Duration.ofHours(1)).toEpochMilli();
        for (FileStatus file :
                files.listStatus(folder, path -> path.getName().matches("\\.[\\p{XDigit}-]{36}\\.part"))) {
            if (file.getModificationTime() < before) {
                files.delete(file.getPath(), false);
            }
        }
    }

    /** Returns the SHA-256 digest of a value's serialized form. */
    static String digest(Serializable value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Digests.sha256(bytes.toByteArray());
    }

    /**
     * Returns the cached result of a task on {@code population}, or else runs {@code work} and caches its result.
     * {@code task} is a digest that identifies the task.
     */
    <T> T recalled(String task, Population population, Supplier<T> work) throws IOException {
        Path file = new Path(folder, digest(ResultFiles.version() + task + contents(population)) + ".fit");
        FileSystem files = file.getFileSystem(hadoop.value());
        if (files.exists(file)) {
            try (InputStream bytes = files.open(file);
                    ObjectInputStream in = new ObjectInputStream(new BufferedInputStream(bytes))) {
                in.setObjectInputFilter(PLAIN_VALUES);
                @SuppressWarnings("unchecked") // The file's name identifies the task that wrote it, and so the type.
                T saved = (T) in.readObject();
                return saved;
            } catch (ObjectStreamException | EOFException | ChecksumException | ClassNotFoundException damaged) {
                files.delete(file, false);
            }
        }
        T result = work.get();
        Path hidden = new Path(folder, "." + UUID.randomUUID() + ".part");
        try (ObjectOutputStream out = new ObjectOutputStream(files.create(hidden))) {
            out.writeObject(result);
        }
        if (!files.rename(hidden, file)) {
            // Another attempt at this task has already saved the result.
            files.delete(hidden, false);
        }
        return result;
    }

    /** Returns a digest of everything in a population that its fit can depend on or refer to. */
    private static String contents(Population population) {
        Hasher hasher = Hashing.sha256().newHasher();
        Consumer<String> text = each -> hasher.putInt(each.length()).putUnencodedChars(each);
        text.accept(population.name());
        text.accept(population.notation().toString());
        for (Observation observation : population.observations()) {
            Stream.of(
                            observation.id(),
                            observation.place(),
                            observation.unit().orElse(""),
                            observation.tag().orElse(""))
                    .forEach(text);
            observation
                    .notes()
                    .forEach((column, cell) -> Stream.of(column, cell).forEach(text));
            double[] values = observation.values();
            hasher.putInt(observation.label().orElse(Integer.MIN_VALUE))
                    .putDouble(observation.weight())
                    .putInt(values.length);
            Arrays.stream(values).forEach(hasher::putDouble);
        }
        return hasher.hash().toString();
    }
}
