/** The question of where a series of populations changes. */
@NullMarked
package org.bundlemix.study.series;

import org.jspecify.annotations.NullMarked;
