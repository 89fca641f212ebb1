/** HTML templates and tables. Not API. */
@NullMarked
package org.bundlemix.report.internal.page;

import org.jspecify.annotations.NullMarked;
