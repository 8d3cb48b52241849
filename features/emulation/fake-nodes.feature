@emulation
Feature: Emulated nodes
  numa=fake carves the real nodes into more. Nodes cut from the same real one are at the local
  distance from each other.

  Scenario: By count, the new nodes are dealt round the real ones
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 21     |
      | 1    | 1    | 512 MiB | 21 10     |
    And the kernel boots with "numa=fake=4"
    Then the machine has nodes 0-3
    And the distance from node 0 to node 2 is 10
    And the distance from node 0 to node 1 is 21
    And the fallback order of node 0 is 0, 2, 1, 3

  Scenario: With U, each real node is cut into that many, which are numbered together
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 21     |
      | 1    | 1    | 512 MiB | 21 10     |
    And the kernel boots with "numa=fake=2U"
    Then the machine has nodes 0-3
    And the distance from node 0 to node 1 is 10
    And the distance from node 0 to node 2 is 21
    And CPU 1 is on node 2

  Scenario: By size, a flat machine becomes as many nodes as fit
    Firmware keeps a little of the memory, so a fourth would fall short. The third takes the rest.

    Given a machine with these nodes:
      | node | cpus | memory |
      | 0    | 0-1  | 1 GiB  |
    And the kernel boots with "numa=fake=256M"
    Then the machine has nodes 0-2
    And the distance from node 0 to node 2 is 10

  Scenario: A node number that was the second socket is now half of the first
    So a bind that was written for the real machine sends every access across the interconnect.

    Given the machine "xeon-2s-e5-2698bv3"
    And the kernel boots with "numa=fake=2U"
    And a task "db" on CPU 16
    When "db" sets its memory policy to bind to node 1
    And "db" allocates 8 GiB as "heap"
    Then "heap" is entirely on node 1
    And CPU 16 is on node 2
    And the distance from node 2 to node 1 is 21
