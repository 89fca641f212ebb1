/** Cross-validated classification from a distance matrix. Not API. */
@NullMarked
package org.bundlemix.inference.internal.classes;

import org.jspecify.annotations.NullMarked;
