/** Reads mixtures files, and supports writing them compactly. Not API. */
@NullMarked
package org.bundlemix.formats.internal.mixtures;

import org.jspecify.annotations.NullMarked;
