/** Describes findings in words: the headline, each effect, and the Methods paragraph. Not API. */
@NullMarked
package org.bundlemix.report.internal.sentences;

import org.jspecify.annotations.NullMarked;
