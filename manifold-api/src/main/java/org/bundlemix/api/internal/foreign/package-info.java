/**
 * Support for manifolds whose formulas are implemented in another language, such as Python. This package is not public
 * API.
 */
@NullMarked
package org.bundlemix.api.internal.foreign;

import org.jspecify.annotations.NullMarked;
