# Recorded from Linux 6.12.121+deb12-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Which areas merge, as the huge pages across their bounds show

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances   |
      | 0    | 0    | 512 MiB | 10 16 22 28 |
      | 1    | 1    | 256 MiB | 16 10 16 22 |
      | 2    | 2    | 256 MiB | 22 16 10 16 |
      | 3    | 3    | 256 MiB | 28 22 16 10 |
    And the kernel is Linux 6.12

  Scenario: A touched area does not merge into an untouched neighbour
    Given transparent huge pages are on
    And a task "t" on CPU 1
    When "t" maps 4 MiB as "r"
    And "t" sets the policy of pages 0-99 of "r" to bind to node 1
    And "t" touches pages 1023-1023 of "r"
    And "t" sets the policy of pages 100-1023 of "r" to bind to node 1
    And "t" touches pages 0-0 of "r"
    Then pages 1-511 of "r" are not in memory

  Scenario: An untouched area merges into a touched neighbour
    Given transparent huge pages are on
    And a task "t" on CPU 1
    When "t" maps 4 MiB as "r"
    And "t" sets the policy of pages 100-1023 of "r" to bind to node 1
    And "t" touches pages 1023-1023 of "r"
    And "t" sets the policy of pages 0-99 of "r" to bind to node 1
    And "t" touches pages 0-0 of "r"
    Then pages 0-511 of "r" are entirely on node 1

  Scenario: One call over an untouched and then a touched area
    Given transparent huge pages are on
    And a task "t" on CPU 1
    When "t" maps 4 MiB as "r"
    And "t" sets the policy of pages 0-99 of "r" to bind to node 2
    And "t" touches pages 1023-1023 of "r"
    And "t" sets the policy of "r" to bind to node 1
    And "t" touches pages 0-0 of "r"
    Then pages 1-511 of "r" are not in memory

  Scenario: The first fault borrows an equal neighbour's anon_vma, so they can merge later
    Given transparent huge pages are on
    And a task "t" on CPU 1
    When "t" maps 6 MiB as "r"
    And "t" sets the policy of pages 0-599 of "r" to bind to node 1
    And "t" touches pages 1535-1535 of "r"
    And "t" sets the policy of pages 600-1535 of "r" to bind to node 1
    And "t" touches pages 0-0 of "r"
    And "t" sets the policy of "r" to bind to node 2
    And "t" touches pages 512-512 of "r"
    Then pages 512-1023 of "r" are entirely on node 2

  Scenario: A child's inherited area does not merge with an untouched one
    Given transparent huge pages are on
    And a task "t" on CPU 1
    When "t" maps 4 MiB as "r"
    And "t" sets the policy of pages 0-599 of "r" to bind to node 1
    And "t" touches pages 0-0 of "r"
    And "t" forks "c"
    And "c" sets the policy of pages 600-1023 of "r" to bind to node 1
    And "c" touches pages 700-700 of "r"
    Then pages 701-1023 of "r" in "c" are not in memory

  Scenario: An untouched area before the inherited one, which changes
    Given transparent huge pages are on
    And a task "t" on CPU 1
    When "t" maps 4 MiB as "r"
    And "t" sets the policy of pages 0-99 of "r" to bind to node 1
    And "t" touches pages 1023-1023 of "r"
    And "t" forks "c"
    And "c" sets the policy of pages 100-1023 of "r" to bind to node 1
    And "c" touches pages 0-0 of "r"
    Then pages 1-511 of "r" in "c" are not in memory

  Scenario: Areas that a rebind makes equal stay apart
    Given transparent huge pages are on
    And a cpuset "c" with CPUs 0-3 and memory nodes 0-1
    And a task "t" on CPU 0
    When "t" joins cpuset "c"
    And "t" maps 2 MiB as "r"
    And "t" sets the policy of pages 0-99 of "r" to bind to node 0
    And "t" sets the policy of pages 100-511 of "r" to bind to node 1
    And cpuset "c" changes its memory nodes to 0
    And "t" touches pages 0-0 of "r"
    Then pages 1-511 of "r" are not in memory
