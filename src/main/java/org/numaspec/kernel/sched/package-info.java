/** The scheduler's view of a NUMA machine: its domains, and load balancing across them. */
@NullMarked
package org.numaspec.kernel.sched;

import org.jspecify.annotations.NullMarked;
