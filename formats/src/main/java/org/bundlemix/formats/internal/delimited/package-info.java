/** Parses delimited text into rows, a header and numbers, without interpreting the columns. Not API. */
@NullMarked
package org.bundlemix.formats.internal.delimited;

import org.jspecify.annotations.NullMarked;
