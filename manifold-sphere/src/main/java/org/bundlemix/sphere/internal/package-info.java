/** Registration. Not API. */
@NullMarked
package org.bundlemix.sphere.internal;

import org.jspecify.annotations.NullMarked;
