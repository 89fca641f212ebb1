/** The points of one specimen, as Landmark Editor writes them. */
@NullMarked
package org.bundlemix.formats.internal.pts;

import org.jspecify.annotations.NullMarked;
