/**
 * The segmented trend of a series: the test of exchangeability, the choice of a trend by BIC, and the test against
 * AR(1) noise. Not API.
 */
@NullMarked
package org.bundlemix.inference.internal.series;

import org.jspecify.annotations.NullMarked;
