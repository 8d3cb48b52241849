@incident
Feature: A container pinned to one socket has memory on the other
  The container got --cpuset-cpus but no --cpuset-mems. Last night's backup left node 0 full of
  page cache, and Linux takes free memory from another node before it reclaims any.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"
    And a file "backup" of 100 GiB
    And a task "tar" on CPU 0
    And "tar" reads "backup"
    And a task "app" on CPU 1

  Scenario: What does not fit beside the cache goes to node 1
    Given a cpuset "container" with CPUs 0-15 and memory nodes 0-1
    When "app" joins cpuset "container"
    And "app" allocates 60 GiB as "heap"
    Then "heap" is placed:
      | node | amount           |
      | 0    | 24 GiB to 26 GiB |
      | 1    | 34 GiB to 36 GiB |
    And "backup" has 100% in memory

  Scenario: Limited to node 0, it pushes the cache out instead
    Given a cpuset "container" with CPUs 0-15 and memory node 0
    When "app" joins cpuset "container"
    And "app" allocates 60 GiB as "heap"
    Then "heap" is entirely on node 0
    And "backup" has 63 GiB to 66 GiB in memory
