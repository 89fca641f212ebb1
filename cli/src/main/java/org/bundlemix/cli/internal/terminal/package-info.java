/** Progress bars, warnings and tables for a terminal or a log. Not API. */
@NullMarked
package org.bundlemix.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
