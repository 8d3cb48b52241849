# Recorded from Linux 6.12.121+deb12-amd64 and 6.1.0-59-amd64 under QEMU. Every Then is what they did.
@recorded
Feature: Crosscheck, huge pages that are partly unmapped

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 384 MiB | 10 31     |
      | 1    | 1-2  | 128 MiB | 31 10     |

  Scenario: Linux 6.12 splits one to move it, and frees the pages that were never written
    Given transparent huge pages are on
    And a task "task" on CPU 0
    When "task" maps 2 MiB as "heap"
    And "task" touches pages 10-19 of "heap"
    And "task" discards pages 500-511 of "heap"
    And "task" sets the policy of "heap" to bind to node 1, moving its pages
    And "task" reads "heap"
    Then "heap" is placed:
      | node | amount   |
      | 1    | 10 pages |

  Scenario: Linux 6.1 moves it whole, and a strict call still fails
    Given the kernel is Linux 6.1
    And transparent huge pages are on
    And a task "task" on CPU 0
    When "task" maps 2 MiB as "heap"
    And "task" touches pages 10-19 of "heap"
    And "task" discards pages 500-511 of "heap"
    And "task" sets the policy of "heap" to bind to node 1, moving its pages, strictly
    Then the call fails with EIO
    And "heap" is placed:
      | node | amount    |
      | 1    | 500 pages |
