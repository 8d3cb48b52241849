@incident
Feature: A CPU shield puts half of the memory out of reach
  A cpuset is made to keep a service off two CPUs. Its cpuset.mems is copied from an example for
  a machine with one node.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"
    And a task "service" on CPU 2

  Scenario: A load that the machine could hold is killed
    Given a cpuset "shield" with CPUs 2-63 and memory node 0
    When "service" joins cpuset "shield"
    Then "service" may use memory node 0
    When "service" allocates 150 GiB as "heap"
    Then "service" is killed for lack of memory

  Scenario: With every node listed, the shield is about CPUs alone
    Given a cpuset "shield" with CPUs 2-63 and memory nodes 0-1
    When "service" joins cpuset "shield"
    And "service" allocates 150 GiB as "heap"
    Then "heap" fills nodes 0, 1 in that order
