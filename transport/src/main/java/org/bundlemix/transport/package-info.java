/** Optimal transport between Gaussians and between their mixtures. */
@NullMarked
package org.bundlemix.transport;

import org.jspecify.annotations.NullMarked;
