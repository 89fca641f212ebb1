/** Reads NumPy arrays. Not API. */
@NullMarked
package org.bundlemix.formats.internal.numpy;

import org.jspecify.annotations.NullMarked;
