/** Workloads in YAML: tasks, their regions, and who touches what. */
@NullMarked
package org.numaspec.workload;

import org.jspecify.annotations.NullMarked;
