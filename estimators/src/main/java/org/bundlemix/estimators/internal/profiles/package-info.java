/**
 * Clusters the pooled observations into types, and computes each population's profile (its row of features). Not public
 * API.
 */
@NullMarked
package org.bundlemix.estimators.internal.profiles;

import org.jspecify.annotations.NullMarked;
