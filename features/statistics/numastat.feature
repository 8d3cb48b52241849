@node-stats
Feature: What numastat counts
  Each allocation has a node that it wanted and a node that served. If they are one, that node
  counts a hit. If not, the first counts numa_foreign and the second numa_miss. A real kernel
  also counts its own pages, hence the margins.

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 20 30  |
      | 1    | 1    | 256 MiB | 20 10 20  |
      | 2    | 2    | 256 MiB | 30 20 10  |
    And a task "app" on CPU 1

  Scenario: A local allocation is a hit, and local
    When "app" allocates 4096 pages as "heap"
    Then the counters of node 1 are:
      | counter    | amount       |
      | numa_hit   | 4096 to 4600 |
      | local_node | 4096 to 4600 |
      | numa_miss  | 0            |

  Scenario: A remote page that was asked for is a hit too
    So hits say nothing about locality: other_node does.

    When "app" sets its memory policy to prefer node 2
    And "app" allocates 4096 pages as "heap"
    Then the counters of node 2 are:
      | counter    | amount       |
      | numa_hit   | 4096 to 4600 |
      | other_node | 4096 to 4600 |
      | numa_miss  | 0            |

  Scenario: An interleave counts the pages that got their turn's node
    When "app" sets its memory policy to interleave over nodes 1-2
    And "app" allocates 4096 pages as "heap"
    Then the counters of node 2 are:
      | counter        | amount       |
      | interleave_hit | 2048 to 2300 |

  Scenario: An overflow is foreign on the full node and a miss on the next
    Given node 1 has 40 MiB free
    When "app" allocates 100 MiB as "heap"
    Then the counters of node 1 are:
      | counter      | amount           |
      | numa_foreign | 55 MiB to 80 MiB |
      | numa_miss    | 0                |
    And the counters of node 2 are:
      | counter      | amount           |
      | numa_miss    | 55 MiB to 80 MiB |
      | numa_foreign | 0                |

  Scenario: A huge page counts once
    Given transparent huge pages are on
    When "app" allocates 64 MiB as "heap"
    Then the counters of node 1 are:
      | counter  | amount    |
      | numa_hit | 32 to 600 |
