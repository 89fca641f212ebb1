/**
 * Statistical tests on distance matrices and on the profiles of populations.
 *
 * <pre>{@code
 * double[] values = {0.1, 0.3, 0.2, 0.0, 0.2, 5.1, 5.3, 5.0, 5.2, 5.1};
 * DistanceMatrix distances = DistanceMatrix.ofRows(10, i -> j -> Math.abs(values[i] - values[j]));
 * int[] changePoints = EDivisive.defaults().search(distances, 0).boundaries();
 * }</pre>
 *
 * <p>For a series, use {@link org.bundlemix.inference.CourseSearch}, which fits a segmented trend, or {@link org.bundlemix.inference.EDivisive}. For a design, {@link org.bundlemix.inference.Anova} states the terms and runs PERMANOVA, and {@link org.bundlemix.inference.ProfileTest} runs the omnibus test. The package also has classifiers, Fréchet regression and multidimensional scaling.
 */
@NullMarked
package org.bundlemix.inference;

import org.jspecify.annotations.NullMarked;
