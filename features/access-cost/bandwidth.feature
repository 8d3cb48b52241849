@access-cost
Feature: Bandwidth scales with cells only while accesses stay local

  Each cell brings a memory controller of its own, which is the reason to build NUMA machines. By
  default the estimate gives a controller 100 GB/s, which ten CPUs can use up.

  Scenario Outline: Ranks that touch their own memory gain from every cell
    Given a machine with these nodes:
      | node | cpus  | memory |
      | 0    | 0-15  | 8 GiB  |
      | 1    | 16-31 | 8 GiB  |
      | 2    | 32-47 | 8 GiB  |
      | 3    | 48-63 | 8 GiB  |
    When the workload "mpi-job" runs under "numactl --cpunodebind=<nodes>"
    Then the estimated share of local accesses is 100%
    And the estimated total bandwidth is <bandwidth>

    Examples:
      | nodes | bandwidth |
      | 0-1   | 200 GB/s  |
      | 0-2   | 300 GB/s  |
      | 0-3   | 400 GB/s  |

  Scenario Outline: With all pages on one node, more cells add nothing
    Given a machine with these nodes:
      | node | cpus  | memory |
      | 0    | 0-15  | 64 GiB |
      | 1    | 16-31 | 8 GiB  |
      | 2    | 32-47 | 8 GiB  |
      | 3    | 48-63 | 8 GiB  |
    When the workload "mpi-job" runs under "numactl --cpunodebind=<nodes> --membind=0"
    Then the estimated share of local accesses is <local>
    And the estimated total bandwidth is 100 GB/s
    And the estimated bottleneck is the memory controller of node 0

    Examples:
      | nodes | local |
      | 0     | 100%  |
      | 0-1   | 50%   |
      | 0-3   | 25%   |

  Scenario: A device and a CPU contend for the link between two cells
    Given a machine with these cells:
      | cell | cpus | memory | buses |
      | a    | 0-1  | 1 GiB  | nic   |
      | b    | 2-3  | 1 GiB  |       |
    And these links:
      | joins | bandwidth |
      | a, b  | 8 GB/s    |
    And a task "proxy" on CPU 2
    And "proxy" allocates 64 MiB as "packets"
    When "proxy" moves to CPU 0
    And "proxy" keeps using "packets"
    And IO bus "nic" keeps transferring "packets"
    Then the estimated total bandwidth is 8 GB/s
    And the estimated bottleneck is the link between "a" and "b"
    When "proxy" moves "packets" to node 0
    Then the estimated total bandwidth is 42 GB/s
    And the estimated bottleneck is nowhere
