/** What the default pictures, the page and the test kit share. It is no part of the API. */
@NullMarked
package org.bundlemix.api.internal.pictures;

import org.jspecify.annotations.NullMarked;
