/** The matrices of NTSYSpc, as morphometric programs write them. */
@NullMarked
package org.bundlemix.formats.internal.nts;

import org.jspecify.annotations.NullMarked;
