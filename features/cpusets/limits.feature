@cpusets
Feature: A cpuset bounds what a task can ask for
  Affinity and policy are a task's own to change. A cpuset is the administrator's, and every
  request is cut down to it.

  Background:
    Given the machine "kunpeng-920-2s"
    And a cpuset "tenant" with CPUs 48-95 and memory nodes 2-3
    And a task "app" on CPU 48
    And "app" joins cpuset "tenant"
    And "app" runs as user 1000

  Scenario: An affinity mask is cut down to the cpuset's CPUs
    When "app" sets its affinity to CPUs 0-59
    Then "app" may run on CPUs 48-59

  Scenario: A policy is cut down to its nodes, without a word
    When "app" sets its memory policy to interleave over nodes 0-3
    And "app" allocates 8 GiB as "heap"
    Then the memory policy of "app" reads "interleave:2-3"
    And "heap" is spread evenly over nodes 2-3

  Scenario: A request that is wholly outside is refused
    When "app" moves to CPU 0
    Then the call fails with EINVAL
    When "app" sets its memory policy to bind to node 0
    Then the call fails with EINVAL

  Scenario: Pages cannot be moved out
    When "app" allocates 1 GiB as "heap"
    And "app" moves "heap" to node 0
    Then the call fails with EACCES

  Scenario: Overflow stops at the cpuset's edge
    When "app" allocates 140 GiB as "heap"
    Then "app" is killed for lack of memory
    And the free memory of node 0 is at least 99%

  Scenario: A nested cpuset gets no more than its parent has
    Given a cpuset "jobs" with CPUs 48-95 and memory nodes 2-3
    And a cpuset "jobs/batch" with CPUs 48-71 and memory nodes 1-2
    When "app" joins cpuset "jobs/batch"
    Then "app" may use memory node 2
