package org.bundlemix.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Population;
import org.bundlemix.study.DistributedPopulations;
import org.bundlemix.study.MixtureMetric;
import org.bundlemix.transport.GroundCost;
import scala.Tuple2;

/** Lets a study on the driver run tasks on populations that are stored on the executors. */
record SparkPopulations(
        List<String> names, JavaPairRDD<Integer, Parcel<Population>> populations, Job job, FitStore store)
        implements DistributedPopulations {
    /**
     * With shared covariances, and at most this many components in total, the distance matrix takes only seconds on the
     * driver.
     */
    private static final int FEW_SHARED_COMPONENTS = 5000;

    /** How an executor obtains a task's result for one population: by running the task, or from the cache. */
    private interface Run<T> extends Serializable {
        T of(Task<T> task, int index, Population population) throws IOException;
    }

    @Override
    public <T> void visit(int[] indices, Task<T> task, ObjIntConsumer<T> results) {
        BitSet wanted = new BitSet();
        Arrays.stream(indices).forEach(wanted::set);
        results(populations.filter(each -> wanted.get(each._1())), task, Task::run)
                .collect()
                .forEach(each -> results.accept(each._2().open(), each._1()));
    }

    /**
     * Runs the task or loads its cached results. The results include every observation's label, so they are fetched to
     * the driver one partition at a time.
     */
    @Override
    public <T> void visitOrRecall(Task<T> task, ObjIntConsumer<T> results) {
        FitStore saved = store;
        String digest = job.jars() + FitStore.digest(task);
        JavaPairRDD<Integer, Parcel<T>> all = results(
                        populations,
                        task,
                        (own, index, population) ->
                                saved.recalled(digest, population, () -> own.run(index, population)))
                .persist(StorageLevel.MEMORY_AND_DISK());
        all.count();
        all.toLocalIterator().forEachRemaining(each -> results.accept(each._2().open(), each._1()));
        all.unpersist();
    }

    private <T> JavaPairRDD<Integer, Parcel<T>> results(
            JavaPairRDD<Integer, Parcel<Population>> some, Task<T> task, Run<T> run) {
        Job sent = job;
        return some.mapPartitionsToPair(partition -> {
            Task<T> arrived = task.arrived(sent.plugins());
            Task<T> own = (index, population) -> Job.onOneCore(() -> arrived.run(index, population));
            List<Tuple2<Integer, Parcel<T>>> results = new ArrayList<>();
            while (partition.hasNext()) {
                Tuple2<Integer, Parcel<Population>> next = partition.next();
                results.add(new Tuple2<>(
                        next._1(), new Parcel<>(run.of(own, next._1(), next._2().open()))));
            }
            return results.iterator();
        });
    }

    /**
     * Computes the distances on the executors. The driver computes them instead if the metric is not MW2, capped or
     * not, and so cannot be sent as a spec, or if the matrix is cheap.
     */
    @Override
    public DistanceMatrix distances(MixtureSet mixtures, MixtureMetric metric) {
        Optional<String> cost =
                metric.groundCost().map(GroundCost::describe).filter(description -> description.matches("w2(:.*)?"));
        long components =
                mixtures.mixtures().stream().mapToLong(GaussianMixture::size).sum();
        return cost.isEmpty() || (mixtures.model().isPresent() && components <= FEW_SHARED_COMPONENTS)
                ? DistributedPopulations.super.distances(mixtures, metric)
                : BlockDistances.of(
                        JavaSparkContext.fromSparkContext(populations.context()), mixtures, job, cost.get());
    }
}
