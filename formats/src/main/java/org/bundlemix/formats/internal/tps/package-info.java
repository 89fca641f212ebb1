/** Reads the TPS files of tpsDig and geomorph. Not API. */
@NullMarked
package org.bundlemix.formats.internal.tps;

import org.jspecify.annotations.NullMarked;
