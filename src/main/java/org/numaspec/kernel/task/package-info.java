/** Processes and threads: their birth and death, CPUs, users and task policies. */
@NullMarked
package org.numaspec.kernel.task;

import org.jspecify.annotations.NullMarked;
