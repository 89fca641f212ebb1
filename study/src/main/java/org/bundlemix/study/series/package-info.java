/**
 * The analyses of where a series of populations changes.
 *
 * <pre>{@code
 * Study study = Study.of(Settings.of("contour").withEstimator("gaussian"));
 * ComparedPopulations compared = study.compare(study.fit(ParticleSeries.generate(0)));
 * Course trend = compared.ask(new CourseQuestion());
 * int firstBreak = trend.breaks().get(0).index();
 * }</pre>
 *
 * <p>{@link org.bundlemix.study.series.CourseQuestion} fits a segmented trend, and {@link org.bundlemix.study.series.ChangePointQuestion} runs the E-divisive search.
 */
@NullMarked
package org.bundlemix.study.series;

import org.jspecify.annotations.NullMarked;
