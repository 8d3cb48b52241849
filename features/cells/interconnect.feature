@cells
Feature: Cells, and what joins them

  A NUMA machine is built of cells, each with any mix of CPUs, memory and IO buses. Crossbars and
  point-to-point links join them, so that every CPU and bus reaches all memory. Linux sees none of
  this: firmware hands it a node for each cell, and a table of distances.

  Scenario: On one crossbar, every other cell is equally far
    Given a machine with these cells:
      | cell     | cpus | memory | buses |
      | compute  | 0-3  | 8 GiB  |       |
      | bare CPU | 4-7  | none   |       |
      | expander | none | 16 GiB |       |
      | IO hub   | none | none   | pci0  |
    And these crossbars:
      | crossbar | joins                               | distance |
      | board    | compute, bare CPU, expander, IO hub | 11       |
    Then cell "expander" is node 2
    And node 1 has no memory
    And node 2 has no CPUs
    And IO bus "pci0" is on node 3
    And the distance from node 0 to node 0 is 10
    And the distance from node 0 to node 2 is 21
    And the distance from node 3 to node 1 is 21

  Scenario: In a ring of links, the opposite cell is two hops away and fills last
    Given a machine with these cells:
      | cell | cpus | memory |
      | a    | 0    | 1 GiB  |
      | b    | 1    | 1 GiB  |
      | c    | 2    | 1 GiB  |
      | d    | 3    | 1 GiB  |
    And these links:
      | joins | distance |
      | a, b  | 6        |
      | b, c  | 6        |
      | c, d  | 6        |
      | d, a  | 6        |
    Then the distance from node 0 to node 1 is 16
    And the distance from node 0 to node 2 is 22
    And the fallback order of node 0 is 0, 1, 3, 2
    And losing the link between "a" and "b" would cut off no cell

  Scenario: Crossbars nest, and each one on the way adds to the distance
    Given the machine described in "two-boards.yaml"
    Then the distance from node 0 to node 1 is 12
    And the distance from node 0 to node 2 is 32
    And cell "IO drawer" is node 4
    And the distance from node 0 to node 4 is 36
    And the fallback order of node 2 is 2, 3, 0, 1

  Scenario: A CPU reaches memory on the far side of the machine
    Given the machine described in "two-boards.yaml"
    And a task "db" on CPU 0
    When "db" sets its memory policy to bind to node 3
    And "db" allocates 64 MiB as "heap"
    Then "heap" is entirely on node 3
    And the estimated latency from "db" to "heap" is 320 ns
    And the estimated latency from IO bus "pci0" to "heap" is 160 ns

  Scenario: A tree has no second way round, so one failure cuts cells off
    A machine that is described with a cell cut off is refused as a mistake.

    Given the machine described in "two-boards.yaml"
    Then losing the link between "board 1" and "IO drawer" would cut off cell "IO drawer"
    And losing crossbar "backplane" would cut off cells "cell 0", "cell 1"
