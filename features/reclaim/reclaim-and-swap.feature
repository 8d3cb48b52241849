Feature: Reclaim and swap
  Linux reclaims only when every node that an allocation may use is at its watermark. Clean
  cache goes first, and anonymous pages only if there is swap.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"

  Scenario: Free memory on another node comes before the cache on this one
    Given a file "data" of 100 GiB
    And a task "app" on CPU 0
    When "app" reads "data"
    And "app" allocates 50 GiB as "heap"
    Then "heap" fills nodes 0, 1 in that order
    And "data" has 100% in memory

  Scenario: Under a bind the cache gives way
    Given a file "data" of 100 GiB
    And a task "app" on CPU 0
    When "app" reads "data"
    And "app" sets its memory policy to bind to node 0
    And "app" allocates 50 GiB as "heap"
    Then "heap" is entirely on node 0
    And "data" has 73 GiB to 76 GiB in memory

  Scenario: A bound task swaps while the other node is empty
    Given the machine has 64 GiB of swap
    And a task "app" on CPU 0
    When "app" sets its memory policy to bind to node 0
    And "app" allocates 140 GiB as "heap"
    Then the swap in use is 14 GiB to 17 GiB
    And the free memory of node 1 is at least 99%

  Scenario: Locked pages are not swapped
    Given the machine has 64 GiB of swap
    And a task "app" on CPU 0
    When "app" sets its memory policy to bind to node 0
    And "app" allocates 40 GiB as "keys"
    And "app" locks "keys"
    And "app" allocates 100 GiB as "heap"
    Then "keys" is entirely on node 0
    And "heap" has 83 GiB to 86 GiB in memory
