/**
 * Generated data sets with planted effects, which the command {@code demo} analyses.
 *
 * <pre>{@code
 * List<Population> frames = ParticleSeries.generate(0);
 * Population firstAfterTheChange = frames.get(ParticleSeries.CHANGE);
 * }</pre>
 */
@NullMarked
package org.bundlemix.study.demo;

import org.jspecify.annotations.NullMarked;
