Feature: Weighted interleave
  A CXL expander adds bandwidth, but less than DRAM has. Weights deal pages out in proportion,
  so that both are kept equally busy.

  Background:
    Given the machine "cxl-2s-two-expanders"

  Scenario: Three pages go to DRAM for each that goes to CXL
    Given node 0 has interleave weight 3
    And a task "app" on CPU 0
    When "app" sets its memory policy to weighted interleave over nodes 0,2
    And "app" allocates 40 GiB as "heap"
    Then "heap" is placed:
      | node | amount |
      | 0    | 75%    |
      | 2    | 25%    |
    And pages 0-2 of "heap" are entirely on node 0
    And page 3 of "heap" is entirely on node 2

  Scenario: A plain interleave ignores the weights
    Given node 0 has interleave weight 3
    And a task "app" on CPU 0
    When "app" sets its memory policy to interleave over nodes 0,2
    And "app" allocates 40 GiB as "heap"
    Then "heap" is spread evenly over nodes 0,2

  Scenario: Linux 6.1 does not have it
    Given the kernel is Linux 6.1
    And a task "app" on CPU 0
    When "app" sets its memory policy to weighted interleave over nodes 0,2
    Then the call fails with EINVAL
