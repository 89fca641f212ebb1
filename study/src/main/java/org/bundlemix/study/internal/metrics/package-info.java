/** The built-in distances between mixtures, and the transport plans that are kept for the report. Not API. */
@NullMarked
package org.bundlemix.study.internal.metrics;

import org.jspecify.annotations.NullMarked;
