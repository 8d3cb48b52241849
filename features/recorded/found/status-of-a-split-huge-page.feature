# Recorded from Linux 6.12.121+deb12-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 26 machine 2 huge pages 80

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 384 MiB | 10 21 22  |
      | 1    | none | 128 MiB | 20 10 22  |
      | 2    | none | 128 MiB | 21 20 10  |
    And the kernel is Linux 6.12

  Scenario: move_pages answers for two pages of a huge page before it is split
    Given transparent huge pages are on
    When a task "task1" on CPU 0
    And "task1" maps 2 MiB as "region1"
    And "task1" touches pages 52-196 of "region1"
    And "task1" discards pages 86-305 of "region1"
    And "task1" moves pages 0-511 of "region1" to node 2
    Then the pages report:
      | status | amount    |
      | EBUSY  | 1 page    |
      | EFAULT | 1 MiB     |
      | ENOENT | 220 pages |
      | node 2 | 35 pages  |
