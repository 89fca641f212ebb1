/** Weighted products of manifolds. */
@NullMarked
package org.bundlemix.product;

import org.jspecify.annotations.NullMarked;
