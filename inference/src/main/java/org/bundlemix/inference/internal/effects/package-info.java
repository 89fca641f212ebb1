/**
 * Effect sizes with confidence intervals for a term that was tested, and the order in which they are reported. Not API.
 */
@NullMarked
package org.bundlemix.inference.internal.effects;

import org.jspecify.annotations.NullMarked;
