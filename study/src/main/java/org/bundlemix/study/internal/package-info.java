/** Helpers for the names of populations, specimens and scenarios, and the provider of the default metric. Not API. */
@NullMarked
package org.bundlemix.study.internal;

import org.jspecify.annotations.NullMarked;
