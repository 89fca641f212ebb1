/** The providers of the built-in estimators, and code that the estimators share. Not public API. */
@NullMarked
package org.bundlemix.estimators.internal;

import org.jspecify.annotations.NullMarked;
