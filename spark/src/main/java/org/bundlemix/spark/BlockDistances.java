package org.bundlemix.spark;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.study.MixtureMetric;
import org.bundlemix.transport.GroundCostProvider;
import scala.Tuple2;

/** Computes the distance matrix on the executors, with one Spark task for each pair of blocks of mixtures. */
final class BlockDistances {
    /**
     * The maximum number of mixtures in a block. It is large enough that parsing two blocks costs little compared with
     * computing their distances.
     */
    private static final int LARGEST_BLOCK = 200;

    private BlockDistances() {}

    /**
     * Returns the distances between the mixtures under the ground cost with the spec {@code cost}, whose data-dependent
     * parameters must already be resolved.
     */
    static DistanceMatrix of(JavaSparkContext context, MixtureSet mixtures, Job job, String cost) {
        int count = mixtures.names().size();
        int size = (int) Math.min(LARGEST_BLOCK, Math.ceil(count / Math.sqrt(4.0 * Cores.of(context.sc()))));
        int blocks = (count + size - 1) / size;
        List<Tuple2<Integer, String>> files = Parallel.map(
                blocks,
                block -> new Tuple2<>(block, file(mixtures, block * size, Math.min(count, (block + 1) * size))));
        Map<Integer, double[][]> parts = context
                .parallelizePairs(files, blocks)
                .flatMapToPair(each -> IntStream.range(0, blocks)
                        .mapToObj(other -> new Tuple2<>(task(each._1(), other), each))
                        .iterator())
                .groupByKey(task(blocks, 0))
                .mapToPair(task -> new Tuple2<>(task._1(), Job.onOneCore(() -> part(task._2(), job.plugins(), cost))))
                .collect()
                .stream()
                .collect(Collectors.toMap(Tuple2::_1, Tuple2::_2));
        return DistanceMatrix.ofRows(
                count, i -> j -> Objects.requireNonNull(parts.get(task(i / size, j / size)))[i % size][j % size]);
    }

    private static String file(MixtureSet mixtures, int from, int to) {
        MixtureSet block = mixtures.withMixtures(
                mixtures.names().subList(from, to), mixtures.mixtures().subList(from, to));
        return MixturesFile.content(mixtures.model().map(block::withModel).orElse(block))
                .text();
    }

    private static int task(int block, int other) {
        int high = Math.max(block, other);
        return high * (high + 1) / 2 + Math.min(block, other);
    }

    /**
     * Returns the distances between two blocks, with the later block as the rows and the earlier as the columns. For a
     * block on the diagonal, only the lower triangle is filled.
     */
    private static double[][] part(Iterable<Tuple2<Integer, String>> files, Plugins plugins, String spec) {
        NavigableMap<Integer, List<GaussianMixture>> blocks = new TreeMap<>();
        files.forEach(file -> blocks.put(
                file._1(),
                MixturesFile.read(
                                "a block of mixtures",
                                file._2().getBytes(StandardCharsets.UTF_8),
                                plugins,
                                ReadOptions.defaults())
                        .mixtures()));
        List<GaussianMixture> rows = blocks.lastEntry().getValue();
        List<GaussianMixture> columns = blocks.firstEntry().getValue();
        MixtureMetric metric =
                MixtureMetric.transport(plugins.create(GroundCostProvider.class, spec, GroundCostProvider::create));
        double[][] part = new double[rows.size()][columns.size()];
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < (blocks.size() == 1 ? i : columns.size()); j++) {
                part[i][j] = metric.distances(List.of(columns.get(j), rows.get(i)), pairs -> {})
                        .get(0, 1);
            }
        }
        return part;
    }
}
