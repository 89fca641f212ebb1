/** Reads landmarks from NTSYSpc matrices, as written by morphometrics programs. Not API. */
@NullMarked
package org.bundlemix.formats.internal.nts;

import org.jspecify.annotations.NullMarked;
