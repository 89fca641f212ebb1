/** Builds SVG charts: axes, marks, colours and legends. Not API. */
@NullMarked
package org.bundlemix.report.internal.drawing;

import org.jspecify.annotations.NullMarked;
