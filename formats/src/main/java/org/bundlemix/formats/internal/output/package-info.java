/** Writes files whole, and tells the results of a run from a user's own files. Not API. */
@NullMarked
package org.bundlemix.formats.internal.output;

import org.jspecify.annotations.NullMarked;
