/**
 * Benchmarks of estimators, on scenarios whose true mixture is known.
 *
 * <pre>{@code
 * Results results = Comparison.of(Scenario.builtIn("sphere"))
 *         .withEstimator("kmeans")
 *         .withEstimator("gaussian")
 *         .withSizes(100)
 *         .run();
 * List<String> bestFirst = results.ranking(Measure.MW2);
 * }</pre>
 */
@NullMarked
package org.bundlemix.study.compare;

import org.jspecify.annotations.NullMarked;
