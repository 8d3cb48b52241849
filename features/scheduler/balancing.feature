@scheduler
Feature: The scheduler balances load, and does not look at memory

  It moves tasks within the nearest domain first, and across nodes only when the imbalance is large
  enough. The balancer here is a deterministic estimate: see docs/estimates.md.

  Background:
    Given a machine with these nodes:
      | node | cpus | memory | distances |
      | 0    | 0-3  | 1 GiB  | 10 32 12  |
      | 1    | 4-7  | 1 GiB  | 32 10 32  |
      | 2    | 8-11 | 1 GiB  | 12 32 10  |

  Scenario: Two tasks stay on their node although others are idle
    Given 2 unpinned tasks "worker" on CPU 0
    When the scheduler balances the load
    Then "worker 0" is running on CPU 0
    And "worker 1" is running on CPU 1

  Scenario: A third task makes enough imbalance, and goes to the nearest node
    Given 3 unpinned tasks "worker" on CPU 0
    When the scheduler balances the load
    Then the tasks "worker" are running on:
      | node | tasks |
      | 0    | 2     |
      | 2    | 1     |

  Scenario: No task waits while a CPU is idle, however far away
    Given 12 unpinned tasks "worker" on CPU 0
    When the scheduler balances the load
    Then the tasks "worker" are running on:
      | node | tasks |
      | 0    | 4     |
      | 1    | 4     |
      | 2    | 4     |

  Scenario: A task is carried away from its memory
    Given an unpinned task "db" on CPU 0
    And "db" allocates 64 MiB as "heap"
    And "db" keeps using "heap"
    And a task "batch" pinned to each of CPUs 0-3,8-11
    When the scheduler balances the load
    Then "db" is running on node 1
    But "heap" is entirely on node 0
    And the estimated share of local accesses is 0%
    And the estimated mean latency is 320 ns

  @affinity
  Scenario: Affinity keeps it near its memory, at the price of sharing a CPU
    Given "db" is started with "numactl --cpunodebind=0"
    And "db" allocates 64 MiB as "heap"
    And a task "batch" pinned to each of CPUs 0-3,8-11
    When the scheduler balances the load
    Then "db" is running on node 0
    And "heap" is local to "db"
