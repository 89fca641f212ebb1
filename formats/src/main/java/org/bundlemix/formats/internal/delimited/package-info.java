/** Delimited text as rows, a header and numbers, whatever they mean. Not API. */
@NullMarked
package org.bundlemix.formats.internal.delimited;

import org.jspecify.annotations.NullMarked;
