package org.bundlemix.spark;

import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;

/** Estimates how many cores the job will get, which determines how many tasks its work is divided into. */
final class Cores {
    /**
     * The number of cores assumed when dynamic allocation has no limit, as by default. The value equals Spark
     * SQL's default number of partitions, which is also chosen without knowing the cluster.
     */
    private static final int WITHOUT_A_LIMIT = 200;

    private Cores() {}

    static int of(SparkContext context) {
        return expected(context.getConf(), context.defaultParallelism());
    }

    /**
     * Returns the number of cores that the configuration lets the job expect. Unless it is set explicitly, Spark's
     * default parallelism counts only the executors registered so far, and is 2 before any has registered. Dynamic
     * allocation requests no more executors than there are tasks, so a job divided by that number would never get more.
     */
    static int expected(SparkConf conf, int defaultParallelism) {
        if (conf.contains("spark.default.parallelism")
                || conf.get("spark.master", "").matches("local(\\[.*)?")) {
            return defaultParallelism;
        }
        long each = conf.getInt("spark.executor.cores", 1);
        long asked = each * conf.getInt("spark.executor.instances", 0);
        if (conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
            int most = conf.getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE);
            asked = Math.max(asked, most == Integer.MAX_VALUE ? WITHOUT_A_LIMIT : each * most);
        }
        return (int) Math.max(defaultParallelism, Math.min(asked, Short.MAX_VALUE));
    }
}
