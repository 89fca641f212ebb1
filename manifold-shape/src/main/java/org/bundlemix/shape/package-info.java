/** Planar shapes: what is left of a figure when position, size and rotation are set aside. */
@NullMarked
package org.bundlemix.shape;

import org.jspecify.annotations.NullMarked;
