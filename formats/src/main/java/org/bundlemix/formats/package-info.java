/**
 * Reads observations, sample sheets and mixtures from files, and writes results.
 *
 * <pre>{@code
 * byte[] table = "population,x,y\na,0,1\na,1,1\nb,2,0\n".getBytes(StandardCharsets.UTF_8);
 * ObservationShape shape = Plugins.installed().observationShape("euclidean");
 * List<Population> populations = InputFiles.read("table.csv", table, shape, ReadOptions.defaults()).populations();
 * }</pre>
 *
 * <p>{@link org.bundlemix.formats.PopulationFiles} reads files that may not fit in memory together. To add a format, implement {@link org.bundlemix.formats.FormatProvider}.
 */
@NullMarked
package org.bundlemix.formats;

import org.jspecify.annotations.NullMarked;
