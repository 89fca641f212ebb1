package org.bundlemix.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class CoresTest {
    private static SparkConf cluster() {
        return new SparkConf(false).setMaster("yarn").set("spark.executor.cores", "4");
    }

    @Test
    void executorsThatHaveNotYetRegisteredCount() {
        assertThat(Cores.expected(cluster().set("spark.executor.instances", "10"), 2))
                .isEqualTo(40);
        SparkConf dynamic = cluster().set("spark.dynamicAllocation.enabled", "true");
        assertThat(Cores.expected(dynamic, 2)).isEqualTo(200);
        assertThat(Cores.expected(dynamic.set("spark.dynamicAllocation.maxExecutors", "25"), 2))
                .isEqualTo(100);
    }

    @Test
    void whatIsSetOrKnownStands() {
        assertThat(Cores.expected(cluster(), 64)).isEqualTo(64);
        SparkConf dynamic = cluster().set("spark.dynamicAllocation.enabled", "true");
        assertThat(Cores.expected(dynamic.clone().set("spark.default.parallelism", "6"), 6))
                .isEqualTo(6);
        assertThat(Cores.expected(dynamic.setMaster("local[3]"), 3)).isEqualTo(3);
    }
}
