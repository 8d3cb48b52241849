@local-allocation
Feature: First touch
  Mapping memory places nothing. Each page is allocated when it is first written, from the node
  of the CPU that writes it, and there it stays.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"
    And a task "app" on CPU 0

  Scenario: Mapping takes no memory
    When "app" maps 100 GiB as "heap"
    Then "heap" is not in memory

  Scenario: A page goes to the node where it is touched, not where it was mapped
    When "app" maps 8 GiB as "heap"
    And "app" moves to CPU 16
    And "app" touches "heap"
    Then "heap" is entirely on node 1

  Scenario: Reading is not touching
    Untouched memory reads as one shared page of zeros.

    When "app" maps 8 GiB as "heap"
    And "app" reads "heap"
    Then "heap" is not in memory

  Scenario: An array that one thread clears is remote for the other socket's threads
    When "app" allocates 1024 pages as "grid"
    And "app" starts a thread "solver"
    And "solver" moves to CPU 16
    And "solver" touches pages 512-1023 of "grid"
    Then "grid" is entirely on node 0

  Scenario: If each thread clears its own part, each part is local
    When "app" maps 1024 pages as "grid"
    And "app" starts a thread "solver"
    And "solver" moves to CPU 16
    And "app" touches pages 0-511 of "grid"
    And "solver" touches pages 512-1023 of "grid"
    Then pages 0-511 of "grid" are local to "app"
    And pages 512-1023 of "grid" are local to "solver"

  Scenario: Discarding a page gives it another first touch
    When "app" allocates 8 GiB as "heap"
    And "app" moves to CPU 16
    And "app" discards "heap"
    And "app" touches "heap"
    Then "heap" is entirely on node 1
