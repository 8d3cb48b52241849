# Recorded from Linux 6.1.0-59-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 11 machine 3 shared memory 22

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 384 MiB | 10 32 32  |
      | 1    | 1    | 128 MiB | 32 10 32  |
      | 2    | 2    | 128 MiB | 32 32 10  |
    And the kernel is Linux 6.1
    And the kernel uses cgroup v1

  Scenario: A read of SysV memory maps no neighbouring pages
    When a task "task1" on CPU 2
    And "task1" maps 43 pages of SysV shared memory as "region1"
    And "task1" touches "region1"
    And "task1" discards "region1"
    And "task1" reads pages 29-36 of "region1"
    And "task1" sets the policy of "region1" to prefer node 0, moving even its shared pages
    Then "region1" in "task1" is placed:
      | node | amount   |
      | 0    | 8 pages  |
      | 2    | 35 pages |
