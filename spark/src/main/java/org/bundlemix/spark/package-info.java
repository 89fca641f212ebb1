/** The study on Apache Spark. Start at {@link org.bundlemix.spark.SparkStudy}. */
@NullMarked
package org.bundlemix.spark;

import org.jspecify.annotations.NullMarked;
