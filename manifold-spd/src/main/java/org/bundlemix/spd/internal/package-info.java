/** Registration. Not API. */
@NullMarked
package org.bundlemix.spd.internal;

import org.jspecify.annotations.NullMarked;
