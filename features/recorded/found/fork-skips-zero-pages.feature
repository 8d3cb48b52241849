# Recorded from Linux 6.12.121+deb12-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 26 machine 4 huge pages 47

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances   |
      | 0    | 0    | 384 MiB | 10 22 22 32 |
      | 1    | 1    | 128 MiB | 22 10 22 32 |
      | 2    | 2    | 128 MiB | 22 22 10 32 |
      | 3    | 3    | 128 MiB | 32 32 32 10 |
    And the kernel is Linux 6.12

  Scenario: A child gets no entries for areas that were only read
    Given transparent huge pages are on
    When a task "task1" on CPU 1
    And "task1" maps 2 MiB as "region1"
    And "task1" sets the policy of pages 52-246 of "region1" to interleave over nodes 2-3
    And "task1" reads "region1"
    And "task1" forks "child1"
    And "child1" moves pages 0-511 of "region1" to node 2
    Then the pages report:
      | status | amount |
      | ENOENT | 2 MiB  |
