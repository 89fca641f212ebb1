/** The unit sphere in any dimension. */
@NullMarked
package org.bundlemix.sphere;

import org.jspecify.annotations.NullMarked;
