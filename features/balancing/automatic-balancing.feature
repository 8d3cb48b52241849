Feature: Automatic NUMA balancing
  With balancing on, Linux samples accesses and moves pages towards the tasks that use them.
  These specs show the state that it settles in, not how long that takes.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"
    And a task "app" on CPU 0

  Scenario: Pages that are in use follow their task, and the rest stay
    Given automatic NUMA balancing is on
    And "app" allocates 1000 pages as "heap"
    When "app" moves to CPU 16
    And "app" keeps using pages 0-499 of "heap"
    And NUMA balancing settles
    Then pages 0-499 of "heap" are local to "app"
    And pages 500-999 of "heap" are entirely on node 0

  Scenario: With balancing off, none do
    Given "app" allocates 1 GiB as "heap"
    When "app" moves to CPU 16
    And "app" keeps using "heap"
    And NUMA balancing settles
    Then "heap" is entirely on node 0

  Scenario: Any policy of the task's own opts out, even local
    Given automatic NUMA balancing is on
    And "app" sets its memory policy to local
    And "app" allocates 1 GiB as "heap"
    When "app" moves to CPU 16
    And "app" keeps using "heap"
    And NUMA balancing settles
    Then "heap" is entirely on node 0
