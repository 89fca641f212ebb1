/** Reads sample sheets, which describe populations or specimens, and matches their rows to the data. Not API. */
@NullMarked
package org.bundlemix.formats.internal.sheet;

import org.jspecify.annotations.NullMarked;
