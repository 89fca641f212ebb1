/**
 * The weights of Fréchet regression, and the check for sample sizes that are confounded with the covariates. Not API.
 */
@NullMarked
package org.bundlemix.inference.internal.regression;

import org.jspecify.annotations.NullMarked;
