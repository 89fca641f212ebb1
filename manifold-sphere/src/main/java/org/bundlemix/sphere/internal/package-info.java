/** The provider that registers the sphere as a plugin. This package is not public API. */
@NullMarked
package org.bundlemix.sphere.internal;

import org.jspecify.annotations.NullMarked;
