/** Runs a task on each population, whether that is in memory, in files or on a cluster. Not API. */
@NullMarked
package org.bundlemix.study.internal.visits;

import org.jspecify.annotations.NullMarked;
