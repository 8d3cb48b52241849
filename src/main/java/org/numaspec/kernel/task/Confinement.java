package org.numaspec.kernel.task;

import org.numaspec.value.IdSet;

/**
 * What a task's cpuset means for it.
 *
 * @param cpuset its path; empty for the root
 */
public record Confinement(String cpuset, IdSet cpus, IdSet nodes, boolean spreadsPageCache) {}
