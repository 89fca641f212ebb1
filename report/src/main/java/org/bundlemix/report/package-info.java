/** Results as files: {@code result.json}, one self-contained HTML page, and SVG figures. */
@NullMarked
package org.bundlemix.report;

import org.jspecify.annotations.NullMarked;
