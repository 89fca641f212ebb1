/** Checks of the data and of the fits, and the wording of their warnings. Not API. */
@NullMarked
package org.bundlemix.study.internal.warnings;

import org.jspecify.annotations.NullMarked;
