/** The laws that a plugin must obey. A test implements one of the contracts and supplies one factory. */
@NullMarked
package org.bundlemix.testkit;

import org.jspecify.annotations.NullMarked;
