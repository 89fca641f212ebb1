/**
 * Runs a study on Apache Spark.
 *
 * <pre>{@code
 * SparkSession spark = SparkSession.builder().getOrCreate();
 * SparkInput input = SparkInput.of(spark, List.of("out/input.csv"), ReadOptions.defaults());
 * Analysis analysis = SparkStudy.of(Settings.of("contour"), List.of()).analyzeFiles(input, "out/fits").analysis();
 * }</pre>
 *
 * <p>The second argument of {@code analyzeFiles} is a folder in which finished fits are saved, so that a stopped job can resume.
 */
@NullMarked
package org.bundlemix.spark;

import org.jspecify.annotations.NullMarked;
