/** Registration, and the elastic search's kernels. Not API. */
@NullMarked
package org.bundlemix.shape.internal;

import org.jspecify.annotations.NullMarked;
