/** The typed table, through which files and data frames alike become observations and sheets. Not API. */
@NullMarked
package org.bundlemix.formats.internal.typed;

import org.jspecify.annotations.NullMarked;
