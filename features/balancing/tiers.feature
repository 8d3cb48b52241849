Feature: Memory tiers
  Nodes are ranked by speed. Reclaim can demote cold pages to a slower tier in place of dropping
  them, and balancing can promote hot ones.

  Background:
    Given the machine "cxl-2s-two-expanders"
    And node 2 is slow memory
    And node 3 is slow memory
    And a task "app" on CPU 0

  Scenario: Demotion saves a bound task that has no swap
    Given demotion is on
    When "app" sets its memory policy to bind to node 0
    And "app" allocates 80 GiB as "heap"
    Then "heap" is placed:
      | node | amount           |
      | 0    | 60 GiB to 63 GiB |
      | 2    | 17 GiB to 20 GiB |

  Scenario: It is off by default
    When "app" sets its memory policy to bind to node 0
    And "app" allocates 80 GiB as "heap"
    Then "app" is killed for lack of memory

  Scenario: Hot pages in slow memory are promoted
    Given sysctl kernel.numa_balancing is set to 2
    And "app" allocates 1000 pages as "heap"
    And "app" moves "heap" to node 2
    When "app" keeps using pages 0-499 of "heap"
    And NUMA balancing settles
    Then pages 0-499 of "heap" are entirely on node 0
    And pages 500-999 of "heap" are entirely on node 2
