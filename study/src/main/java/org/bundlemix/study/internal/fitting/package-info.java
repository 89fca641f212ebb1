/** Fits and profiles one population, and refits subsamples of it for the tests and the noise floor. Not API. */
@NullMarked
package org.bundlemix.study.internal.fitting;

import org.jspecify.annotations.NullMarked;
