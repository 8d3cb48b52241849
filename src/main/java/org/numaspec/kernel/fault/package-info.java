/** First touch: the faults and reads that bring pages in, for each kind of memory. */
@NullMarked
package org.numaspec.kernel.fault;

import org.jspecify.annotations.NullMarked;
