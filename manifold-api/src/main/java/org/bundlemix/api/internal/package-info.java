/**
 * Numerical routines, parsing and scheduling that the modules share. This package is not public API, and may change in
 * any release.
 */
@NullMarked
package org.bundlemix.api.internal;

import org.jspecify.annotations.NullMarked;
