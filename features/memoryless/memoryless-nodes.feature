@memoryless
Feature: Nodes without memory
  This Threadripper has four nodes and memory on two. A CPU is still on its own node, as
  cpu_to_node says. Its local memory node, which cpu_to_mem gives, is the first in that node's
  fallback order.

  Background:
    Given the machine "threadripper-3960x-nps4"

  Scenario: The two functions differ only where a node has no memory
    Then node 0 has no memory
    And CPU 0 is on node 0
    And the local memory node of CPU 0 is node 1
    And CPU 6 is on node 1
    And the local memory node of CPU 6 is node 1

  Scenario: Local allocation is an overflow that never ends
    Given a task "app" on CPU 18
    When "app" allocates 8 GiB as "heap"
    Then the fallback order of node 3 is 2, 1
    And "heap" is entirely on node 2

  Scenario: An interleave over all nodes skips the empty ones
    Given a task "app" on CPU 0
    When "app" sets its memory policy to interleave over nodes 0-3
    Then the memory policy of "app" reads "interleave:1-2"

  Scenario: A task cannot bind to the node that it runs on
    Given a task "app" on CPU 0
    When "app" sets its memory policy to bind to node 0
    Then the call fails with EINVAL

  Scenario: Its CPUs get no transparent huge pages
    A huge page is asked of the CPU's own node only.

    Given transparent huge pages are on
    And a task "app" on CPU 0
    When "app" allocates 1 GiB as "heap"
    Then "heap" has nothing in transparent huge pages
