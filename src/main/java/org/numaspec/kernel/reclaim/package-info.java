/** What gives way when memory is short: cache, swap, slower tiers, and at last a process. */
@NullMarked
package org.numaspec.kernel.reclaim;

import org.jspecify.annotations.NullMarked;
