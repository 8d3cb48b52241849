# Recorded from Linux 6.1.0-59-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 2 machine 9 migration 46

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances      |
      | 0    | 0    | none    | 10 22 22 22 22 |
      | 1    | 1    | 384 MiB | 22 10 22 22 22 |
      | 2    | 2    | 128 MiB | 22 22 10 11 22 |
      | 3    | none | 128 MiB | 22 22 11 10 11 |
      | 4    | none | 128 MiB | 22 22 22 11 10 |
    And the kernel is Linux 6.1
    And node 4 is slow memory

  Scenario: Once slow memory is added, the root cpuset no longer counts memoryless nodes
    When a task "task1" on CPU 2
    And "task1" sets its memory policy to prefer node 4
    And "task1" allocates 70 pages as "region1"
    And a cpuset "set1" with CPU 0 and memory nodes 1-2
    And "task1" joins cpuset "set1"
    Then "region1" in "task1" is entirely on node 2
