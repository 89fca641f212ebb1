/** The pipeline's steps, shared by the local and the cluster run. Not API. */
@NullMarked
package org.bundlemix.study.internal;

import org.jspecify.annotations.NullMarked;
