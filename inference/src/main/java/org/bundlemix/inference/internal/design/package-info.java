/**
 * The terms of a design: parsing the formula, building the model, and choosing what to permute for each term. Not API.
 */
@NullMarked
package org.bundlemix.inference.internal.design;

import org.jspecify.annotations.NullMarked;
