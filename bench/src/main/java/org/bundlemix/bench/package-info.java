/** Benchmarks and simulations. Not a library: run {@code bench/run}. */
@NullMarked
package org.bundlemix.bench;

import org.jspecify.annotations.NullMarked;
