/** Arithmetic and scheduling shared by the modules. Not API: it may change in any release. */
@NullMarked
package org.bundlemix.api.internal;

import org.jspecify.annotations.NullMarked;
