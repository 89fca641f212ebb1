/** Symmetric positive definite matrices. */
@NullMarked
package org.bundlemix.spd;

import org.jspecify.annotations.NullMarked;
