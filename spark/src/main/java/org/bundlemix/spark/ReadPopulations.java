package org.bundlemix.spark;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Population;
import org.bundlemix.formats.PopulationNames;
import org.bundlemix.formats.ReadOptions;
import scala.Tuple2;

/**
 * The populations after they have been read, distributed over the executors.
 *
 * @param names the populations' names, in the order of the series
 * @param populations the populations, keyed by their index in {@code names}
 */
record ReadPopulations(
        List<String> names, JavaPairRDD<Integer, Parcel<Population>> populations, List<Message> warnings) {
    /**
     * The maximum number of reading warnings to report, since thousands of batches may each warn of the same problem.
     */
    private static final int MOST_WARNINGS = 5;

    private static final int TASKS_A_CORE = 4;

    /**
     * Indexes and repartitions the populations of persisted batches. No population may occur in two batches.
     *
     * @param appearing the populations' names, in their order of appearance in the input
     */
    static ReadPopulations of(
            JavaRDD<Parcel<Batch>> batches,
            List<Batch.Contents> contents,
            Stream<String> appearing,
            ReadOptions options) {
        contents.forEach(Batch.Contents::requireRead);
        List<String> names = PopulationNames.sorted(appearing.distinct().toList(), options);
        if (names.isEmpty()) {
            throw new BadInputException("the input has no observations");
        }
        Map<String, Integer> index =
                IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, i -> i));
        List<Message> warnings = contents.stream()
                .flatMap(each -> each.warnings().stream())
                .distinct()
                .toList();
        return new ReadPopulations(
                names,
                batches.flatMap(batch -> batch.open().populations().iterator())
                        .mapToPair(each ->
                                new Tuple2<>(Objects.requireNonNull(index.get(each.name())), new Parcel<>(each)))
                        .partitionBy(new HashPartitioner(Math.min(names.size(), tasks(batches.context()))))
                        .persist(StorageLevel.MEMORY_AND_DISK()),
                Stream.concat(
                                warnings.stream().limit(MOST_WARNINGS),
                                Stream.of(Message.of("and " + (warnings.size() - MOST_WARNINGS)
                                                + " more warnings from reading the input"))
                                        .filter(more -> warnings.size() > MOST_WARNINGS))
                        .toList());
    }

    static int tasks(SparkContext context) {
        return TASKS_A_CORE * Cores.of(context);
    }
}
