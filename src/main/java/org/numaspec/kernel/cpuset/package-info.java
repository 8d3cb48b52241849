/** The cpuset controller of cgroup v2 and v1. See kernel/cgroup/cpuset.c. */
@NullMarked
package org.numaspec.kernel.cpuset;

import org.jspecify.annotations.NullMarked;
