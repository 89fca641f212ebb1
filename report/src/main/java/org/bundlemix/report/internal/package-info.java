/** The JSON of results and the drawing of charts, shared with the command line. Not API. */
@NullMarked
package org.bundlemix.report.internal;

import org.jspecify.annotations.NullMarked;
