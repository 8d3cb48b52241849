# Recorded from Linux 6.12.121+deb12-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 3 machine 4 huge pages 43

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances                  |
      | 0    | 0    | 384 MiB | 10 31 32 31 32 22 31 32 32 |
      | 1    | 1    | none    | 31 10 22 31 31 32 32 31 22 |
      | 2    | 2    | 128 MiB | 32 22 10 22 32 22 22 22 22 |
      | 3    | 3    | 128 MiB | 31 31 22 10 31 32 32 32 31 |
      | 4    | 4    | 128 MiB | 32 31 32 31 10 22 32 32 22 |
      | 5    | 5    | none    | 22 32 22 32 22 10 31 32 22 |
      | 6    | 6    | 128 MiB | 31 32 22 32 32 31 10 31 31 |
      | 7    | 7    | 128 MiB | 32 31 22 32 32 32 31 10 31 |
      | 8    | none | 128 MiB | 32 22 22 31 22 22 31 31 10 |
    And the kernel is Linux 6.12

  Scenario: A huge page is marked for splitting if its last mapping has small entries
    Given transparent huge pages are on
    When a task "task1" on CPU 2
    And "task1" maps 6 MiB as "region1"
    And "task1" touches "region1"
    And "task1" forks "child1"
    And a cpuset "set1" with CPUs 0-7 and memory nodes 0-3,7
    And "task1" declines huge pages in pages 512-1535 of "region1"
    And "task1" touches pages 210-1307 of "region1"
    And the pages of "child1" are migrated from nodes 0,2-3,7 to nodes 3,6
    And "child1" joins cpuset "set1"
    Then "region1" in "child1" has 2 MiB in transparent huge pages

  Scenario Outline: After the <writer> has written to part of it
    Given transparent huge pages are on
    And a task "parent" on CPU 2
    When "parent" allocates 2 MiB as "heap"
    And "parent" forks "child"
    And "<writer>" touches pages 0-9 of "heap"
    And the pages of "<other>" are migrated from node 2 to node 3
    And the pages of "<other>" are migrated from node 3 to node 4
    Then "heap" in "<other>" has <huge> in transparent huge pages

    Examples:
      | writer | other  | huge    |
      | parent | child  | 2 MiB   |
      | child  | parent | 0 pages |
