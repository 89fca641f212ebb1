/** Findings from mixtures and their distances: change points, tests, embeddings and regression. */
@NullMarked
package org.bundlemix.inference;

import org.jspecify.annotations.NullMarked;
