package org.bundlemix.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.spark.SparkFiles;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.formats.Digests;
import org.bundlemix.study.Settings;

/**
 * The settings that an executor needs to read the input.
 *
 * @param jars the SHA-256 digest of each plugin jar, keyed by file name
 */
record Job(String manifold, boolean skipsInvalid, SortedMap<String, String> jars) implements Serializable {
    private static final Map<Map<String, String>, Plugins> LOADED = new ConcurrentHashMap<>();

    static Job of(Settings settings, List<Path> jars) {
        SortedMap<String, String> digests = new TreeMap<>();
        for (Path jar : jars) {
            if (digests.put(String.valueOf(jar.getFileName()), Digests.sha256(jar)) != null) {
                throw new BadInputException("two plugin jars are named " + jar.getFileName());
            }
        }
        return new Job(settings.manifold(), settings.skipsInvalid(), digests);
    }

    /** Returns the job's plugins, which are loaded once in each executor. */
    Plugins plugins() {
        return LOADED.computeIfAbsent(
                jars,
                all -> Plugins.installed()
                        .with(all.keySet().stream()
                                .map(name -> Path.of(SparkFiles.get(name)))
                                .toList()));
    }

    ObservationShape shape() {
        return plugins().observationShape(manifold);
    }

    /** Runs {@code work} on a single thread, because Spark allots one core to each task. */
    static <T> T onOneCore(Supplier<T> work) {
        return Parallel.on(1, work);
    }
}
