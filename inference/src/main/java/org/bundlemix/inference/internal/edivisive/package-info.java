/** The E-divisive search for change points, and its adjustment for serial dependence. Not API. */
@NullMarked
package org.bundlemix.inference.internal.edivisive;

import org.jspecify.annotations.NullMarked;
