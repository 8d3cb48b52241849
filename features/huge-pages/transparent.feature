Feature: Transparent huge pages
  One touch brings in 2 MiB, so placement is 512 times coarser.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"

  Scenario: One touch places the whole huge page
    Given transparent huge pages are on
    And a task "app" on CPU 0
    When "app" maps 2 MiB as "table"
    And "app" touches page 0 of "table"
    And "app" moves to CPU 16
    And "app" touches pages 256-511 of "table"
    Then "table" is entirely on node 0

  Scenario: An interleave goes in steps of 2 MiB
    Given transparent huge pages are on
    And a task "app" on CPU 0
    When "app" sets its memory policy to interleave over nodes 0-1
    And "app" allocates 1 GiB as "table"
    Then pages 0-511 of "table" are entirely on node 0
    And pages 512-1023 of "table" are entirely on node 1

  Scenario: On request, only the regions that ask get them
    Given transparent huge pages are given on request
    And a task "app" on CPU 0
    When "app" allocates 1 GiB as "heap"
    And "app" maps 1 GiB as "table"
    And "app" asks for huge pages in "table"
    And "app" touches "table"
    Then "table" has 100% in transparent huge pages
    And "heap" has nothing in transparent huge pages

  Scenario: What overflows to another node comes in small pages
    A huge page is asked of the local node only.

    Given transparent huge pages are on
    And node 0 has 10 GiB free
    And a task "app" on CPU 0
    When "app" allocates 20 GiB as "table"
    Then "table" fills nodes 0, 1 in that order
    And "table" has 9 GiB to 10 GiB in transparent huge pages
