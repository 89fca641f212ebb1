/** The plugin interfaces, the value types and the registry. Points and vectors are flat arrays; no method changes an
 * array that it is given, and values are immutable. */
@NullMarked
package org.bundlemix.api;

import org.jspecify.annotations.NullMarked;
