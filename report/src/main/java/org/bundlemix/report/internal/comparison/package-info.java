/** The page, the tables and the plots of a comparison of estimators. Not API. */
@NullMarked
package org.bundlemix.report.internal.comparison;

import org.jspecify.annotations.NullMarked;
