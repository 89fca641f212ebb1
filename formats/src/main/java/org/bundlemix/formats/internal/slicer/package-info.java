/** Reads the markups of 3D Slicer. Not API. */
@NullMarked
package org.bundlemix.formats.internal.slicer;

import org.jspecify.annotations.NullMarked;
