/** Reading and writing files. A reader either gives what the file means or throws a {@link
 * org.bundlemix.api.BadInputException} that names the place and the cause. The path {@code -} is standard input, and any
 * file may be gzipped. */
@NullMarked
package org.bundlemix.formats;

import org.jspecify.annotations.NullMarked;
