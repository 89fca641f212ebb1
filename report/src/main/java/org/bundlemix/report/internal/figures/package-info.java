/** The figures of a report, made from its findings. Not API. */
@NullMarked
package org.bundlemix.report.internal.figures;

import org.jspecify.annotations.NullMarked;
