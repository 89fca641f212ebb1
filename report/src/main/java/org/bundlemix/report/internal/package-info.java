/** Builds the JSON and the CSV tables of results. Not API. */
@NullMarked
package org.bundlemix.report.internal;

import org.jspecify.annotations.NullMarked;
