/**
 * PERMANOVA on a distance matrix, with its contrasts, its test of dispersion, and the tests of shared components. Not
 * API.
 */
@NullMarked
package org.bundlemix.inference.internal.permanova;

import org.jspecify.annotations.NullMarked;
