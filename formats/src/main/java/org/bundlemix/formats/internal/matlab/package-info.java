/** Reads MATLAB's MAT-files. Not API. */
@NullMarked
package org.bundlemix.formats.internal.matlab;

import org.jspecify.annotations.NullMarked;
