# Recorded from Linux 6.12.121+deb12-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 23 machine 10 huge pages 44

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 384 MiB | 10 31 33  |
      | 1    | 1    | 128 MiB | 31 10 33  |
      | 2    | 2    | 128 MiB | 31 31 10  |
    And the kernel is Linux 6.12

  Scenario: A huge page that has moved under small entries is split the next time
    Given transparent huge pages are on
    When a task "task1" on CPU 1
    And "task1" maps 1077 pages as "region1"
    And "task1" touches pages 644-1039 of "region1"
    And "task1" sets the policy of pages 84-888 of "region1" to local, moving its pages
    And "task1" sets the policy of "region1" to default, moving even its shared pages
    Then "region1" in "task1" is placed:
      | node | amount    |
      | 1    | 396 pages |
