/** Reads ImageJ selections (regions of interest). Not API. */
@NullMarked
package org.bundlemix.formats.internal.imagej;

import org.jspecify.annotations.NullMarked;
