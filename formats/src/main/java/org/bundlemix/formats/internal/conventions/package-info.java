/**
 * Infers what the numbers in a file of any format mean, from their names and values: angle units, the order of
 * components, and outlines that follow pixels. Not API.
 */
@NullMarked
package org.bundlemix.formats.internal.conventions;

import org.jspecify.annotations.NullMarked;
