# Recorded from Linux 6.12.121+deb12-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: numastat under a prefer-any that the cpuset has left behind

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances   |
      | 0    | 0    | 512 MiB | 10 16 22 28 |
      | 1    | 1    | 256 MiB | 16 10 16 22 |
      | 2    | 2    | 256 MiB | 22 16 10 16 |
      | 3    | 3    | 256 MiB | 28 22 16 10 |
    And the kernel is Linux 6.12

  Scenario: Prefer any counts a miss against a node outside the cpuset
    Given a cpuset "c" with CPUs 0-3 and memory nodes 1-2
    And a task "t" on CPU 1
    When "t" joins cpuset "c"
    And "t" maps 4000 pages as "r"
    And "t" sets the policy of "r" to prefer any of nodes 1-2
    And cpuset "c" changes its memory nodes to 2-3
    And "t" touches "r"
    Then "r" is entirely on node 2
    And the counters of node 2 are:
      | counter   | amount                   |
      | numa_miss | 3900 pages to 4200 pages |
    And the counters of node 1 are:
      | counter      | amount                   |
      | numa_foreign | 3900 pages to 4200 pages |

  Scenario: Prefer any wholly outside the cpuset
    Given a cpuset "c" with CPUs 0-3 and memory nodes 0-1
    And a task "t" on CPU 1
    When "t" joins cpuset "c"
    And "t" maps 4000 pages as "r"
    And "t" sets the policy of "r" to prefer any of nodes 0-1
    And cpuset "c" changes its memory nodes to 2-3
    And "t" touches "r"
    Then "r" is entirely on node 2
    And the counters of node 2 are:
      | counter   | amount                   |
      | numa_miss | 3900 pages to 4200 pages |
