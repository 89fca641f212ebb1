/** The data behind the page's interactive figures of mixtures and transport plans. Not API. */
@NullMarked
package org.bundlemix.report.internal.explorer;

import org.jspecify.annotations.NullMarked;
