# Recorded from Linux 6.12.121+deb12-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 22 machine 14 range policy 3

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0-1  | 384 MiB | 10 20 21  |
      | 1    | 2-3  | 128 MiB | 20 10 21  |
      | 2    | none | 128 MiB | 20 20 10  |
    And the kernel is Linux 6.12
    And node 2 is slow memory

  Scenario: Adding slow memory rebuilds the fallback orders, against nodes with CPUs
    When a task "task1" on CPU 2
    And "task1" maps 51 pages as "region1"
    And "task1" touches "region1"
    And "task1" sets the policy of pages 16-25 of "region1" to bind to nodes 0,2, moving its pages
    Then "region1" in "task1" is placed:
      | node | amount   |
      | 1    | 41 pages |
      | 2    | 10 pages |
