/** Interprets tables of observations: what each column means, and which rows belong together. Not API. */
@NullMarked
package org.bundlemix.formats.internal.table;

import org.jspecify.annotations.NullMarked;
