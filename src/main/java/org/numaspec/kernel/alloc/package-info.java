/** The page allocator: zones, watermarks, zonelists, and the record of what it chose. */
@NullMarked
package org.numaspec.kernel.alloc;

import org.jspecify.annotations.NullMarked;
