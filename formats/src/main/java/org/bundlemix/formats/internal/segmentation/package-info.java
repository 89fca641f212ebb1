/** Segments an image of any format, and extracts the outlines of its objects. Not API. */
@NullMarked
package org.bundlemix.formats.internal.segmentation;

import org.jspecify.annotations.NullMarked;
