/** Writes files atomically, and distinguishes the results of earlier runs from the user's own files. Not API. */
@NullMarked
package org.bundlemix.formats.internal.output;

import org.jspecify.annotations.NullMarked;
