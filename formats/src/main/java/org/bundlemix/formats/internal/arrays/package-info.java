/** Converts named arrays, from NumPy or MATLAB files, into observations. Not API. */
@NullMarked
package org.bundlemix.formats.internal.arrays;

import org.jspecify.annotations.NullMarked;
