Feature: Fork, threads and shared memory
  A policy belongs to a thread, and is copied to the tasks that it makes. A page is placed by
  whichever task causes it to be allocated.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"
    And a task "server" on CPU 0

  Scenario: A child shares its parent's pages until it writes to them
    Given "server" allocates 1000 pages as "heap"
    When "server" forks "worker"
    And "worker" moves to CPU 16
    And "worker" touches pages 0-249 of "heap"
    Then "heap" in "worker" is placed:
      | node | amount |
      | 0    | 75%    |
      | 1    | 25%    |
    And "heap" in "server" is entirely on node 0

  Scenario: The last owner of a page writes to it in place
    Given "server" allocates 1 GiB as "heap"
    When "server" forks "daemon"
    And "server" exits
    And "daemon" moves to CPU 16
    And "daemon" touches "heap"
    Then "heap" in "daemon" is entirely on node 0

  Scenario: A policy set after a thread has started does not reach it
    When "server" starts a thread "early"
    And "server" sets its memory policy to bind to node 1
    And "server" starts a thread "late"
    And "early" allocates 1 GiB as "early buffers"
    And "late" allocates 1 GiB as "late buffers"
    Then "early buffers" is entirely on node 0
    And "late buffers" is entirely on node 1

  Scenario: Shared memory is placed once, by whoever touches it first
    Given "server" maps 1 GiB of shared memory as "pool"
    And "server" forks "worker"
    When "worker" moves to CPU 16
    And "worker" touches "pool"
    And "server" touches "pool"
    Then "pool" in "server" is entirely on node 1

  Scenario: The policy of shared memory belongs to the memory, and binds every process
    Given "server" maps 1 GiB of shared memory as "pool"
    And "server" forks "worker"
    When "server" sets the policy of "pool" to interleave over nodes 0-1
    And "worker" touches "pool"
    Then "pool" is spread evenly over all nodes
