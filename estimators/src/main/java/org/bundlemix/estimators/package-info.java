/** Estimators that turn a sample into a Gaussian mixture. Each is immutable: a {@code with} method returns a changed copy. */
@NullMarked
package org.bundlemix.estimators;

import org.jspecify.annotations.NullMarked;
