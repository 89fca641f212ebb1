/** One class for each command, and the parser that runs them. Not API. */
@NullMarked
package org.bundlemix.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
