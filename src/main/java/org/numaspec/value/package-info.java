/** Immutable values that every other package speaks in, with their parsing and printing. */
@NullMarked
package org.numaspec.value;

import org.jspecify.annotations.NullMarked;
