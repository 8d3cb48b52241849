@incident
Feature: A load sized for the whole machine runs under a bind
  The loader sees over 200 GiB free and asks for 160 GiB. It is bound to node 0, which has 126
  GiB in all.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"
    And a file "index" of 40 GiB
    And a task "search" on CPU 0
    And "search" reads "index"
    And a task "loader" on CPU 1

  Scenario: It evicts its node's cache and is then killed, with memory free next door
    When "loader" sets its memory policy to bind to node 0
    And "loader" allocates 120 GiB as "first part"
    Then "index" has at most 6 GiB in memory
    And the free memory of node 1 is at least 99%
    When "loader" allocates 40 GiB as "second part"
    Then "loader" is killed for lack of memory

  Scenario: With a preference it fits, and the cache survives
    When "loader" sets its memory policy to prefer node 0
    And "loader" allocates 160 GiB as "load"
    Then "load" fills nodes 0, 1 in that order
    And "index" has 100% in memory
