/**
 * Turns results into files: {@code result.json}, CSV tables, one self-contained HTML page, and SVG figures.
 *
 * <pre>{@code
 * Analysis analysis = Study.of(Settings.of("contour").withEstimator("gaussian")).analyze(ParticleSeries.generate(0));
 * String headline = Report.finding(analysis);
 * OutputFiles.write(Path.of("out/series"), ResultFiles.of(analysis, Map.of(), Map.of()));
 * }</pre>
 *
 * <p>To show findings of a type of your own, implement {@link org.bundlemix.report.Presenter}.
 */
@NullMarked
package org.bundlemix.report;

import org.jspecify.annotations.NullMarked;
