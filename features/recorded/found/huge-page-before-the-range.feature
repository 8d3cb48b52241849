# Recorded from Linux 6.1.0-59-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 23 machine 19 huge pages 90

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances   |
      | 0    | 0-1  | 384 MiB | 10 12 12 12 |
      | 1    | 2    | 128 MiB | 12 10 12 12 |
      | 2    | 3    | 128 MiB | 12 12 10 12 |
      | 3    | none | 128 MiB | 12 12 12 10 |
    And the kernel is Linux 6.1

  Scenario: On Linux 6.1 a huge page that begins before the range moves by its policy
    Given transparent huge pages are on
    When a task "task1" on CPU 0
    And "task1" maps 4 MiB as "region1"
    And "task1" touches "region1"
    And "task1" sets the policy of pages 820-844 of "region1" to interleave over node 3, moving even its shared pages
    Then "region1" in "task1" is placed:
      | node | amount |
      | 0    | 2 MiB  |
      | 3    | 2 MiB  |
