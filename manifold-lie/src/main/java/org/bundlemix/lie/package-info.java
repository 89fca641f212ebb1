/** Lie groups under left-invariant metrics. */
@NullMarked
package org.bundlemix.lie;

import org.jspecify.annotations.NullMarked;
