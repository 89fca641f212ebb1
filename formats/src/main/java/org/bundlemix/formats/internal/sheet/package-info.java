/** Sheets, which describe populations or specimens. Not API. */
@NullMarked
package org.bundlemix.formats.internal.sheet;

import org.jspecify.annotations.NullMarked;
