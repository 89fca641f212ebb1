/** Finds the types of pooled observations, and takes each population's profile. */
@NullMarked
package org.bundlemix.estimators.internal.profiles;

import org.jspecify.annotations.NullMarked;
