/** Reads Excel workbooks. Not API. */
@NullMarked
package org.bundlemix.formats.internal.xlsx;

import org.jspecify.annotations.NullMarked;
