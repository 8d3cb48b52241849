package org.numaspec.value;

/** One level of a CPU's scheduling domains: the CPUs among which the scheduler balances there. */
public record SchedDomain(String name, IdSet cpus) {}
