package org.bundlemix.spark;

import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;

/** The number of cores that work is divided for. */
final class Cores {
    /** Dynamic allocation has no limit by default. This is Spark SQL's default number of partitions, which are chosen as blindly. */
    private static final int WITHOUT_A_LIMIT = 200;

    private Cores() {}

    static int of(SparkContext context) {
        return expected(context.getConf(), context.defaultParallelism());
    }

    /**
     * Unless it is set, Spark's default parallelism counts the executors that have registered so far, and is 2 before any has.
     * Dynamic allocation asks for no more executors than there are tasks, so work that was divided by it would never get more.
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
