/** The question of which groups of populations differ. */
@NullMarked
package org.bundlemix.study.groups;

import org.jspecify.annotations.NullMarked;
