/** The question of specimens: one observation for each, and no populations. */
@NullMarked
package org.bundlemix.study.specimens;

import org.jspecify.annotations.NullMarked;
