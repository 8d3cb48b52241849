@small
Feature: Local allocation and its limits, at a size that QEMU can run
  The ideas of this folder and its neighbours on one small machine, so that a real kernel can
  confirm each. Node 2 has no memory.

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances   |
      | 0    | 0    | 512 MiB | 10 21 21 21 |
      | 1    | 1-2  | 256 MiB | 21 10 12 16 |
      | 2    | 3    | none    | 21 12 10 16 |
      | 3    | 4    | 256 MiB | 21 16 16 10 |
    And a task "app" on CPU 1

  @local-allocation
  Scenario: The task that touches a page places it, not the one that mapped it
    When "app" maps 4 MiB as "heap"
    And "app" starts a thread "worker"
    And "worker" moves to CPU 4
    And "worker" touches "heap"
    Then "heap" is entirely on node 3

  @affinity
  Scenario: New pages follow a task to its new CPUs, and old ones stay
    When "app" allocates 4 MiB as "old"
    And "app" sets its affinity to CPU 4
    And "app" allocates 4 MiB as "new"
    Then "old" is entirely on node 1
    And "new" is entirely on node 3

  @affinity
  Scenario: A policy outweighs the mask
    When "app" sets its affinity to CPUs 1-2
    And "app" sets its memory policy to prefer node 0
    And "app" allocates 4 MiB as "heap"
    Then "app" may run on CPUs 1-2
    And "heap" is entirely on node 0

  @cpusets
  Scenario: A cpuset cuts down what a user asks for, and refuses what lies outside
    Given a cpuset "tenant" with CPUs 1-3 and memory nodes 1,3
    And "app" joins cpuset "tenant"
    And "app" runs as user 1000
    When "app" sets its affinity to CPUs 0-2
    And "app" sets its memory policy to interleave over nodes 0-3
    Then "app" may run on CPUs 1-2
    And the memory policy of "app" reads "interleave:1,3"
    When "app" sets its memory policy to bind to node 0
    Then the call fails with EINVAL

  @memoryless
  Scenario: A CPU without memory of its own uses its local memory node, and cannot bind to its own
    When "app" moves to CPU 3
    And "app" allocates 4 MiB as "heap"
    Then CPU 3 is on node 2
    And the local memory node of CPU 3 is node 1
    And "heap" is entirely on node 1
    When "app" sets its memory policy to bind to node 2
    Then the call fails with EINVAL

  @local-allocation @node-stats
  Scenario: A full node overflows to the nearest one with memory
    Given node 1 has 128 MiB free
    When "app" allocates 160 MiB as "heap"
    Then "heap" fills nodes 1, 3 in that order
    And the free memory of node 1 is at most 16 MiB
