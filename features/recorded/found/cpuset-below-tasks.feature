# Recorded from Linux 6.12.121+deb12-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 21 machine 2

  Scenario: Below a cpuset with tasks, no further level can be made
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 384 MiB | 10 31     |
      | 1    | 1-2  | 128 MiB | 31 10     |
    And a cpuset "a" with CPUs 0-2 and memory nodes 0-1
    And a task "task" on CPU 0
    When "task" joins cpuset "a"
    And a cpuset "a/b" with CPU 0 and memory node 0
    And a cpuset "a/b/c" with CPU 0 and memory node 0
    Then the call fails with EOPNOTSUPP
