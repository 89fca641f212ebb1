/** Puts findings into words: the headline, each effect, and the paragraph of methods. Not API. */
@NullMarked
package org.bundlemix.report.internal.sentences;

import org.jspecify.annotations.NullMarked;
