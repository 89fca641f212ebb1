/** The moderated F statistics of the populations' profiles, for each family of features. Not API. */
@NullMarked
package org.bundlemix.inference.internal.features;

import org.jspecify.annotations.NullMarked;
