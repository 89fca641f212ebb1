/** Permutation p-values, and the Westfall-Young min-p combination of several statistics. Not API. */
@NullMarked
package org.bundlemix.inference.internal.permutation;

import org.jspecify.annotations.NullMarked;
