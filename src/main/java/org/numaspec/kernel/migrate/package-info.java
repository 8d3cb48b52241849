/** Moving pages that are already in memory: mbind, move_pages, migrate_pages and NUMA balancing. */
@NullMarked
package org.numaspec.kernel.migrate;

import org.jspecify.annotations.NullMarked;
