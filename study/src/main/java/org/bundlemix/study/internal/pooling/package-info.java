/**
 * Computes what is learned from all populations together: the template, the pooled mean and the batch means. Not API.
 */
@NullMarked
package org.bundlemix.study.internal.pooling;

import org.jspecify.annotations.NullMarked;
