@cpusets
Feature: A cpuset changes under a running task
  The task's pages move to the new nodes, and its policy is rewritten. How it is rewritten
  depends on how the task named its nodes.

  Background:
    Given the machine "epyc-2s-nps4"
    And a cpuset "job" with CPUs 0-127 and memory nodes 0-3
    And a task "app" on CPU 0
    And "app" joins cpuset "job"

  Scenario: Pages keep their position: the second node's go to the new second node
    Given "app" sets its memory policy to bind to node 1
    And "app" allocates 8 GiB as "heap"
    When cpuset "job" changes its memory nodes to 4-7
    Then "heap" is entirely on node 5

  Scenario Outline: An interleave over <nodes>
    Given "app" sets its memory policy to interleave over <nodes>
    When cpuset "job" changes its memory nodes to 2-5
    Then the memory policy of "app" reads "<after>"

    Examples:
      | nodes              | after                   |
      | nodes 1-2          | interleave:3-4          |
      | static nodes 1-2   | interleave=static:2     |
      | relative nodes 0,3 | interleave=relative:2,5 |

  Scenario: A preference is not rewritten, and points outside the cpuset
    Given "app" sets its memory policy to prefer node 1
    When cpuset "job" changes its memory nodes to 4-7
    And "app" allocates 1 GiB as "heap"
    Then the memory policy of "app" reads "prefer:1"
    And "heap" is entirely on node 5
