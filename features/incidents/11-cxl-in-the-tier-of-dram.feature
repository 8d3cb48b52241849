@incident
Feature: Cold pages are not demoted to CXL memory
  Demotion moves pages from one tier to a slower one. Firmware presented these expanders as
  ordinary memory, so they are in the same tier as DRAM and there is nowhere to demote to.

  Background:
    Given the machine "cxl-2s-two-expanders"
    And demotion is on

  Scenario: Cold cache is thrown away while the expanders stand empty
    Given a file "archive" of 40 GiB
    And a task "app" on CPU 0
    And "app" sets its memory policy to bind to node 0
    When "app" reads "archive"
    And "app" allocates 50 GiB as "heap"
    Then the memory tiers are 0-3
    And "archive" is placed:
      | node | amount         |
      | 0    | at most 13 GiB |
    And the free memory of node 2 is at least 99%

  Scenario: In a tier of their own, the nearest expander takes it
    Given node 2 is slow memory
    And node 3 is slow memory
    And a file "archive" of 40 GiB
    And a task "app" on CPU 0
    And "app" sets its memory policy to bind to node 0
    When "app" reads "archive"
    And "app" allocates 50 GiB as "heap"
    Then the memory tiers are 0-1 then 2-3
    And "heap" is entirely on node 0
    And "archive" is placed:
      | node | amount          |
      | 0    | at most 13 GiB  |
      | 2    | at least 27 GiB |
