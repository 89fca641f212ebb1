/**
 * Linear algebra that the tests share: groupings of rows, projections, and Gower's matrix of a distance matrix. Not
 * API.
 */
@NullMarked
package org.bundlemix.inference.internal.linear;

import org.jspecify.annotations.NullMarked;
