package org.bundlemix.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.formats.InputListing;
import org.bundlemix.formats.ReadOptions;

/**
 * Reads files on the executors, with the same readers as a run without Spark. Files that have a population in common
 * are read by one task.
 */
record FileBatches(InputListing listing, HadoopStorage storage, Job job, ReadOptions options) implements Serializable {
    /**
     * Reads the populations. The result is empty if some files that share a population, and so must be read by one
     * task, are too large according to {@code tooMuch}.
     *
     * @throws BadInputException for any input that a run without Spark would reject
     */
    Optional<ReadPopulations> read(JavaSparkContext context, Predicate<List<String>> tooMuch) {
        List<String> files = listing.files();
        JavaRDD<Parcel<Batch>> batches =
                read(context, files.stream().map(List::of).toList());
        List<Batch.Contents> alone = contents(batches);
        alone.forEach(Batch.Contents::requireRead);
        List<List<String>> groups = groups(files, alone);
        if (groups.stream().anyMatch(group -> group.size() > 1 && tooMuch.test(group))) {
            batches.unpersist();
            return Optional.empty();
        }
        List<Batch.Contents> contents = new ArrayList<>(alone);
        if (groups.size() < files.size()) {
            batches.unpersist();
            batches = read(context, groups);
            contents = new ArrayList<>(contents(batches));
        }
        // Reading together one file for each distinct header gives the same warnings or errors about their differences
        // as a run without Spark.
        Map<List<String>, String> headers = new LinkedHashMap<>();
        IntStream.range(0, files.size())
                .forEach(i -> headers.putIfAbsent(alone.get(i).coordinateNames(), files.get(i)));
        if (headers.size() > 1) {
            JavaRDD<Parcel<Batch>> compared = read(context, List.of(List.copyOf(headers.values())));
            contents.addAll(contents(compared));
            compared.unpersist();
        }
        return Optional.of(
                ReadPopulations.of(batches, contents, alone.stream().flatMap(each -> each.names().stream()), options));
    }

    private JavaRDD<Parcel<Batch>> read(JavaSparkContext context, List<List<String>> groups) {
        Broadcast<Parcel<FileBatches>> sent = context.broadcast(new Parcel<>(this));
        return context.parallelize(
                        groups.stream()
                                .map(group -> group.toArray(String[]::new))
                                .toList(),
                        Math.min(groups.size(), ReadPopulations.tasks(context.sc())))
                .map(group -> new Parcel<>(sent.value().open().batch(List.of(group))))
                .persist(StorageLevel.MEMORY_AND_DISK());
    }

    private static List<Batch.Contents> contents(JavaRDD<Parcel<Batch>> batches) {
        return batches.map(batch -> new Parcel<>(batch.open().contents())).collect().stream()
                .map(Parcel::open)
                .toList();
    }

    private Batch batch(List<String> files) {
        return Batch.read(job, options, own -> listing.read(files, storage, job.shape(), own));
    }

    /**
     * Groups the files that are connected through shared populations, by union-find. The groups are ordered by their
     * first file.
     */
    private static List<List<String>> groups(List<String> files, List<Batch.Contents> contents) {
        int[] leaders = Indices.all(files.size());
        Map<String, Integer> firstFiles = new HashMap<>();
        for (int file = 0; file < leaders.length; file++) {
            for (String name : contents.get(file).names()) {
                firstFiles.putIfAbsent(name, file);
                int own = leader(leaders, file);
                int other = leader(leaders, firstFiles.getOrDefault(name, file));
                leaders[Math.max(own, other)] = Math.min(own, other);
            }
        }
        Map<Integer, List<String>> groups = new TreeMap<>();
        IntStream.range(0, leaders.length)
                .forEach(file -> groups.computeIfAbsent(leader(leaders, file), key -> new ArrayList<>())
                        .add(files.get(file)));
        return List.copyOf(groups.values());
    }

    private static int leader(int[] leaders, int file) {
        int leader = file;
        while (leaders[leader] != leader) {
            leader = leaders[leader];
        }
        return leader;
    }
}
