/** The provider that registers the symmetric positive definite matrices as a plugin. This package is not public API. */
@NullMarked
package org.bundlemix.spd.internal;

import org.jspecify.annotations.NullMarked;
