# Recorded from Linux 6.1.0-59-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 23 machine 9 hugetlb 16

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 384 MiB | 10 16     |
      | 1    | 1    | 128 MiB | 16 10     |
    And the kernel is Linux 6.1

  Scenario: On Linux 6.1 a discarded hugetlb page is no longer reserved
    Given node 0 has a pool of 8 huge pages of 2 MiB
    When a task "task1" on CPU 0
    And a task "task2" on CPU 0
    And "task1" allocates 6 MiB of 2 MiB huge pages as "region1"
    And "task1" maps 4 MiB of shared 2 MiB huge pages as "region2"
    And "task2" forks "child1"
    And "task1" discards "region1"
    And "child1" maps 4 MiB of 2 MiB huge pages as "region5"
    And "task1" maps 4 MiB of 2 MiB huge pages as "region6"
    Then the pool of 2 MiB pages on node 0 has 8 of 8 free
