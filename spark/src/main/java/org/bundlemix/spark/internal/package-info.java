/** The job's entry point. Not API. */
@NullMarked
package org.bundlemix.spark.internal;

import org.jspecify.annotations.NullMarked;
