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
 * The populations on the executors, once they are read.
 *
 * @param names in the order of the series
 * @param populations by index in that order
 */
record ReadPopulations(
        List<String> names, JavaPairRDD<Integer, Parcel<Population>> populations, List<Message> warnings) {
    /** Each of thousands of batches may give a warning of its own, about the same thing. */
    private static final int MOST_WARNINGS = 5;

    private static final int TASKS_A_CORE = 4;

    /**
     * Takes persisted batches, of which no two have a population in common.
     *
     * @param appearing the names in the order in which the input has them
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
                                                + " more warnings from reading"))
                                        .filter(more -> warnings.size() > MOST_WARNINGS))
                        .toList());
    }

    static int tasks(SparkContext context) {
        return TASKS_A_CORE * Cores.of(context);
    }
}
