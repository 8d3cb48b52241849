@hidden-nodes
Feature: A kernel that hides memoryless nodes
  Older x86 kernels showed only the nodes with memory, and gave the CPUs of the others to the
  nearest of those. Software then sees a simpler machine than the one that it runs on.

  Background:
    Given a machine with these nodes:
      | node | cpus  | memory | distances   |
      | 0    | 0-3   | 32 GiB | 10 16 32 32 |
      | 1    | 4-7   | none   | 16 10 32 32 |
      | 2    | 8-11  | 32 GiB | 32 32 10 16 |
      | 3    | 12-15 | none   | 32 32 16 10 |
    And the kernel hides memoryless nodes

  Scenario: The CPUs join the nearest node with memory, and other nodes keep their ids
    Then the machine has nodes 0,2
    And node 0 has CPUs 0-7
    And node 2 has CPUs 8-15

  Scenario: Every CPU now seems to have local memory
    Given a task "app" on CPU 12
    When "app" allocates 1 GiB as "heap"
    Then CPU 12 is on node 2
    And the local memory node of CPU 12 is node 2
    And "heap" is entirely on node 2

  Scenario: So a request for the CPU's own node only can be met
    When the kernel sets up per-CPU areas of 16 pages as "stats", going by cpu_to_node
    Then "stats/4" is entirely on node 0

  Scenario: A node number from the hardware's manual means nothing to this kernel
    Given a task "app" on CPU 4
    When "app" sets its memory policy to prefer node 1
    Then the call fails with EINVAL
