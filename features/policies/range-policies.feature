Feature: The policy of a range
  mbind gives part of an address space a policy of its own, which comes before the task's.

  Background:
    Given the machine "kunpeng-920-2s"
    And a task "db" on CPU 0

  Scenario: It overrides the task's policy for that range alone
    Given "db" sets its memory policy to bind to node 1
    When "db" maps 1000 pages as "heap"
    And "db" sets the policy of pages 0-99 of "heap" to bind to node 3
    And "db" touches "heap"
    Then pages 0-99 of "heap" are entirely on node 3
    And pages 100-999 of "heap" are entirely on node 1

  Scenario: Pages that are in memory move only if asked to
    Given "db" allocates 4 GiB as "heap"
    When "db" sets the policy of "heap" to bind to node 2
    Then "heap" is entirely on node 0
    When "db" sets the policy of "heap" to bind to node 2, moving its pages
    Then "heap" is entirely on node 2

  Scenario: Moving into an interleave does not even out pages that are inside its mask
    Given "db" allocates 4 GiB as "heap"
    When "db" sets the policy of "heap" to interleave over nodes 0-3, moving its pages
    Then "heap" is entirely on node 0

  Scenario: A strict call reports misplaced pages and changes nothing
    Given "db" allocates 4 GiB as "heap"
    When "db" sets the policy of "heap" to bind to node 2, strictly
    Then the call fails with EIO
    And the policy of "heap" reads "default"

  Scenario: A home node says where a bind starts
    When "db" maps 80 GiB as "heap"
    And "db" sets the policy of "heap" to bind to nodes 0-3
    And "db" sets the home node of "heap" to node 3
    And "db" touches "heap"
    Then "heap" fills nodes 3, 2 in that order

  Scenario: An interleave can have no home node
    When "db" maps 1 GiB as "heap"
    And "db" sets the policy of "heap" to interleave over nodes 0-3
    And "db" sets the home node of "heap" to node 3
    Then the call fails with EOPNOTSUPP
