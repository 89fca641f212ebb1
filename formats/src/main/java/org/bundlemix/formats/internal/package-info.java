/** Text formats shared with the modules above. Not API. */
@NullMarked
package org.bundlemix.formats.internal;

import org.jspecify.annotations.NullMarked;
