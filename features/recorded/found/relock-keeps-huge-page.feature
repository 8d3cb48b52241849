# Recorded from Linux 6.12.121+deb12-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 12 machine 0 mixed 10

  Background:
    Given a machine with these nodes:
      | node | cpus | memory   | distances |
      | 0    | none | 4608 MiB | 10 22 14  |
      | 1    | 1-2  | 1536 MiB | 22 10 23  |
      | 2    | 0    | 1536 MiB | 12 22 10  |
    And the kernel is Linux 6.12

  Scenario: Locking part of a locked huge page does not split it
    Given transparent huge pages are on
    When a task "task1" on CPU 0
    And "task1" allocates 595 pages as "region1"
    And "task1" locks pages 0-511 of "region1"
    And "task1" locks pages 369-464 of "region1"
    Then "region1" in "task1" has 2 MiB in transparent huge pages
