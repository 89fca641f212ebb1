/**
 * The typed table, a common representation through which both files and data frames are read as observations and sample
 * sheets. Not API.
 */
@NullMarked
package org.bundlemix.formats.internal.typed;

import org.jspecify.annotations.NullMarked;
