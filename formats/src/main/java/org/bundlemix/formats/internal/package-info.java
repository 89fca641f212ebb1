/** Support code for the readers and writers, including the CSV and JSON writers that other modules share. Not API. */
@NullMarked
package org.bundlemix.formats.internal;

import org.jspecify.annotations.NullMarked;
