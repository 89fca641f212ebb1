/** Geometries whose formulas are in another language. Not part of the API. */
@NullMarked
package org.bundlemix.api.internal.foreign;

import org.jspecify.annotations.NullMarked;
