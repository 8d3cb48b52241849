Feature: Nodes and distances
  A node is a set of CPUs and the memory nearest to them, and it may lack either. Firmware gives
  the distance between each two nodes, with 10 for local. All that follows in these specs is
  decided by these few figures.

  Scenario: Two sockets make two nodes
    Given the machine "xeon-2s-e5-2698bv3"
    Then the machine has nodes 0-1
    And node 0 has CPUs 0-15,32-47
    And CPU 16 is on node 1
    And the distance from node 0 to node 0 is 10
    And the distance from node 0 to node 1 is 21

  Scenario: One socket can be several nodes
    Given the machine "epyc-2s-nps4"
    Then the machine has nodes 0-7
    And the distance from node 0 to node 3 is 12
    And the distance from node 0 to node 4 is 32

  Scenario: Memory can be a node of its own
    Given the machine "knl-flat-quadrant"
    Then node 1 has no CPUs
    And node 1 has 16 GiB of memory

  Scenario: Node ids need not be consecutive
    Given the machine "power9-ac922-gpu"
    Then the machine has nodes 0,8,252-255
    And CPU 64 is on node 8

  Scenario: A machine can be pasted from numactl
    Given a machine that numactl describes as:
      """
      $ numactl --hardware
      available: 2 nodes (0-1)
      node 0 cpus: 0 1
      node 0 size: 15990 MB
      node 0 free: 11204 MB
      node 1 cpus: 2 3
      node 1 size: 16125 MB
      node 1 free: 15310 MB
      node distances:
      node   0   1
        0:  10  21
        1:  21  10
      """
    Then node 1 has CPUs 2-3
    And the distance from node 1 to node 0 is 21
