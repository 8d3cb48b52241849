@emulation @cpusets
Feature: Rationing memory with emulated nodes
  Before there was a memory controller, this was how to give a job a fixed share of a flat
  machine.

  Background:
    Given a machine with these nodes:
      | node | cpus | memory |
      | 0    | 0-1  | 1 GiB  |
    And the kernel boots with "numa=fake=4"
    And a cpuset "job" with CPUs 0-1 and memory node 2
    And a task "job" on CPU 0
    And "job" joins cpuset "job"

  Scenario: A job lives within its ration
    When "job" allocates 150 MiB as "heap"
    Then "heap" is entirely on node 2

  Scenario: It is killed when it outgrows it
    When "job" allocates 300 MiB as "heap"
    Then "job" is killed for lack of memory

  Scenario: Another node raises the ration
    When cpuset "job" changes its memory nodes to 2-3
    And "job" allocates 300 MiB as "heap"
    Then "heap" fills nodes 2, 3 in that order
