/**
 * The whole analysis, from observations to mixtures, distances and findings.
 *
 * <pre>{@code
 * List<Population> populations = List.of(
 *         Population.ofRows("a", new double[][] {{0, 0}, {1, 0}, {0, 1}}),
 *         Population.ofRows("b", new double[][] {{3, 0}, {4, 0}, {3, 1}}));
 * Analysis analysis = Study.of(Settings.of("euclidean").withEstimator("gaussian")).analyze(populations);
 * double distance = analysis.distances().get(0, 1);
 * }</pre>
 *
 * <p>{@link org.bundlemix.study.Settings} holds the choices, {@link org.bundlemix.study.Study} does the work, and {@link org.bundlemix.study.Analysis} holds the results.
 */
@NullMarked
package org.bundlemix.study;

import org.jspecify.annotations.NullMarked;
