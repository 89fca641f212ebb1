/** The command line. Its commands and options are the contract; its classes are not. */
@NullMarked
package org.bundlemix.cli;

import org.jspecify.annotations.NullMarked;
