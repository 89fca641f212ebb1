/** Reads the .pts files of Landmark Editor, each of which holds one specimen. Not API. */
@NullMarked
package org.bundlemix.formats.internal.pts;

import org.jspecify.annotations.NullMarked;
