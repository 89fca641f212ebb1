/** What the study and its questions share: visits to populations, and draws from them. No part of it is for users. */
@NullMarked
package org.bundlemix.study.internal;

import org.jspecify.annotations.NullMarked;
