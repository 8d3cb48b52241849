Feature: The fallback order
  At boot each node gets a list of the nodes with memory, nearest first. An allocation starts at
  one node and walks its list until some node can serve.

  Scenario: Nearer nodes come first
    Given the machine "kunpeng-920-2s"
    Then the fallback order of node 0 is 0, 1, 2, 3
    And the fallback order of node 2 is 2, 3, 1, 0

  Scenario: Nodes at the same distance take turns, so that no one node takes every overflow
    Given the machine "epyc-2s-nps4"
    Then the fallback order of node 0 is 0, 1, 2, 3, 4, 5, 6, 7
    And the fallback order of node 1 is 1, 2, 3, 0, 5, 6, 7, 4
    And the fallback order of node 2 is 2, 3, 0, 1, 6, 7, 4, 5

  Scenario: Distance is all that counts, so slow CXL memory comes before the other socket's DRAM
    Given the machine "cxl-2s-two-expanders"
    Then the fallback order of node 0 is 0, 2, 1, 3
    And the fallback order of node 1 is 1, 3, 0, 2
