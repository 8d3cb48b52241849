@no-fallback
Feature: This node or nothing
  Some kernel code would rather be refused than be given remote memory without knowing.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"

  Scenario: A request is met from the node that it names
    When the kernel allocates 1 GiB as "queue" on node 1 only
    Then "queue" is entirely on node 1

  Scenario: On a full node it fails, where an ordinary one falls back
    Given node 1 has 512 MiB free
    When the kernel allocates 1 GiB as "queue" on node 1 only
    Then the call fails with ENOMEM
    When the kernel allocates 1 GiB as "queue" on CPU 16
    Then "queue" fills nodes 1, 0 in that order

  Scenario: Each CPU gets an area on its own node
    When the kernel sets up per-CPU areas of 64 pages as "stats", going by cpu_to_node
    Then "stats/0" is entirely on node 0
    And "stats/16" is entirely on node 1

  Scenario: A slab allocator does its own falling back, by a slower path
    Given node 1 has 512 MiB free
    When the slab allocator takes 64 MiB as "inodes" on CPU 16, going by cpu_to_node
    Then "inodes" came by the fast path
    When the slab allocator takes 1 GiB as "dentries" on CPU 16, going by cpu_to_node
    Then "dentries" came by the slow path
    And "dentries" is entirely on node 0
