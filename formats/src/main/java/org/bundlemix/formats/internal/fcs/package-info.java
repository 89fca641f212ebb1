/** Reads Flow Cytometry Standard (FCS) files, versions 2.0 to 3.1. Not API. */
@NullMarked
package org.bundlemix.formats.internal.fcs;

import org.jspecify.annotations.NullMarked;
