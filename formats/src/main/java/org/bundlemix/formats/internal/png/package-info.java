/** Reads outlines from PNG images. Not API. */
@NullMarked
package org.bundlemix.formats.internal.png;

import org.jspecify.annotations.NullMarked;
