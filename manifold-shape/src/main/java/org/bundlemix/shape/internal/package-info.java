/**
 * The numerical routines behind the shape manifolds: elastic matching, Procrustes superimposition and outline
 * measurements. This package is not public API.
 */
@NullMarked
package org.bundlemix.shape.internal;

import org.jspecify.annotations.NullMarked;
