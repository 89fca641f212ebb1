/** The whole pipeline: observations, points, mixtures, distances, findings. Start at {@link org.bundlemix.study.Study}. */
@NullMarked
package org.bundlemix.study;

import org.jspecify.annotations.NullMarked;
