@no-fallback @memoryless
Feature: Asking a memoryless node for memory
  CPU 0 is on node 0, which has no memory. Code that finds its node by cpu_to_node or
  numa_node_id asks for the impossible. By cpu_to_mem or numa_mem_id it asks node 1, and all is
  well.

  Background:
    Given the machine "threadripper-3960x-nps4"

  Scenario: By cpu_to_node, per-CPU areas cannot be set up
    When the kernel sets up per-CPU areas of 64 pages as "stats", going by cpu_to_node
    Then the call fails with ENOMEM

  Scenario: By cpu_to_mem they are on the nearest node with memory
    When the kernel sets up per-CPU areas of 64 pages as "stats", going by cpu_to_mem
    Then "stats/0" is entirely on node 1
    And "stats/18" is entirely on node 2

  Scenario Outline: By <function> the slab allocator takes the <path> path to the same node
    When the slab allocator takes 8 pages as "dentries" on CPU 0, going by <function>
    Then "dentries" came by the <path> path
    And "dentries" is entirely on node 1

    Examples:
      | function     | path |
      | numa_node_id | slow |
      | numa_mem_id  | fast |

  Scenario Outline: By <function> the profiler is <state>
    When the profiler starts with 2 pages for each CPU, going by <function>
    Then the profiler is <state>

    Examples:
      | function    | state |
      | cpu_to_node | off   |
      | cpu_to_mem  | on    |
