/** Lets Python and R run a command on data that they hold in memory. Not API. */
@NullMarked
package org.bundlemix.cli.internal.bridge;

import org.jspecify.annotations.NullMarked;
