@local-allocation
Feature: Overflow
  Once a node is down to its low watermark, allocations go on to the next node in its fallback
  order. Nothing fails and nothing is logged: the program only gets slower.

  Scenario: The overflow goes to the nearest node
    Given a machine with these nodes:
      | node | cpus  | memory | distances |
      | 0    | 0-15  | 64 GiB | 10 32 12  |
      | 1    | 16-31 | 64 GiB | 32 10 32  |
      | 2    | none  | 32 GiB | 12 32 10  |
    And a task "db" on CPU 0
    When "db" allocates 80 GiB as "buffer pool"
    Then "buffer pool" fills nodes 0, 2 in that order

  Scenario: It uses up its own socket before it crosses to the other
    Given the machine "epyc-2s-nps4"
    And a task "db" on CPU 16
    When "db" allocates 280 GiB as "buffer pool"
    Then "buffer pool" fills nodes 1, 2, 3, 0, 5 in that order

  Scenario: Pages do not come home when room is made
    Given the machine "xeon-2s-e5-2698bv3"
    And a task "batch" on CPU 0
    And "batch" allocates 130 GiB as "scratch"
    And a task "db" on CPU 1
    When "db" allocates 10 GiB as "buffer pool"
    And "batch" exits
    Then the free memory of node 0 is at least 99%
    And "buffer pool" is entirely on node 1

  Scenario: Past the last node there is only the out-of-memory killer
    Given the machine "xeon-2s-e5-2698bv3"
    And a task "db" on CPU 0
    When "db" allocates 260 GiB as "buffer pool"
    Then "db" is killed for lack of memory
