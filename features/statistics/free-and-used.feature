@node-stats
Feature: Free and used memory, by node and by zone
  Each node keeps its own free lists and its own books.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"
    And a task "db" on CPU 0

  Scenario: An allocation shows in the zone that served it
    When "db" allocates 40 GiB as "heap"
    Then the zones of node 0 are:
      | zone   | used    | free             |
      | DMA    | nothing | 100%             |
      | DMA32  | nothing | 100%             |
      | Normal | 40 GiB  | 81 GiB to 82 GiB |

  Scenario: Half of the machine is free, and one node has nothing
    When "db" allocates 126 GiB as "heap"
    Then the free memory of node 0 is at most 1%
    And the free memory of node 1 is at least 99%

  Scenario: Memory is free again when its process ends
    When "db" allocates 40 GiB as "heap"
    And "db" exits
    Then the free memory of node 0 is 100%
