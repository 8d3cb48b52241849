@incident
Feature: A database overrides the policy that it was started with
  numactl --membind=0,1 sets a policy and executes the program. A policy is the task's own to
  replace, and this database interleaves over every node that it can see.

  Background:
    Given the machine "kunpeng-920-2s"
    And a task "db" on CPU 0
    And "db" sets its memory policy to bind to nodes 0-1
    And "db" executes a new program

  Scenario: The buffer pool reaches the nodes that it was meant to leave alone
    When "db" sets its memory policy to interleave over nodes 0-3
    And "db" allocates 80 GiB as "buffer pool"
    Then "buffer pool" is spread evenly over all nodes

  Scenario: A cpuset is a limit that the task cannot lift
    Given a cpuset "database" with CPUs 0-47 and memory nodes 0-1
    And "db" joins cpuset "database"
    When "db" sets its memory policy to interleave over nodes 0-3
    And "db" allocates 80 GiB as "buffer pool"
    Then the memory policy of "db" reads "interleave:0-1"
    And "buffer pool" is spread evenly over nodes 0-1
