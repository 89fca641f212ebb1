/** Reads outlines from TIFF images and stacks. Not API. */
@NullMarked
package org.bundlemix.formats.internal.tiff;

import org.jspecify.annotations.NullMarked;
