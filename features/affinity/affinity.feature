@affinity
Feature: CPU affinity
  An affinity mask, as taskset, numactl and sched_setaffinity set it, says where a task may run.
  It says nothing of memory, but under the default policy new pages follow the task.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"
    And a task "db" on CPU 0

  Scenario: A mask within one node keeps a task beside its memory
    When "db" sets its affinity to CPUs 4-15
    And "db" allocates 20 GiB as "heap"
    Then "db" may run on CPUs 4-15
    And "heap" is entirely on node 0
    And "heap" is local to "db"

  Scenario: Children inherit the mask
    When "db" sets its affinity to CPUs 16-31
    And "db" forks "worker"
    And "worker" allocates 1 GiB as "heap"
    Then "worker" may run on CPUs 16-31
    And "heap" is entirely on node 1

  Scenario: Pinning a running task to the other socket strands its memory
    Given "db" allocates 20 GiB as "old"
    When "db" sets its affinity to CPUs 16-31
    And "db" allocates 1 GiB as "new"
    Then "new" is local to "db"
    But "old" is entirely on node 0

  Scenario: A memory policy overrides local allocation, wherever the task is pinned
    When "db" sets its affinity to CPUs 0-15
    And "db" sets its memory policy to prefer node 1
    And "db" allocates 20 GiB as "heap"
    Then "heap" is entirely on node 1

  Scenario: A mask does not stop memory from overflowing
    When "db" sets its affinity to CPUs 0-15
    And "db" allocates 150 GiB as "heap"
    Then "heap" fills nodes 0, 1 in that order
