/** Registration. Not API. */
@NullMarked
package org.bundlemix.estimators.internal;

import org.jspecify.annotations.NullMarked;
