# Recorded from Linux 6.12.121+deb12-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 23 machine 16 shared memory 76

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances               |
      | 0    | none | 384 MiB | 10 20 20 20 20 20 20 20 |
      | 1    | 0    | 128 MiB | 20 10 20 20 20 20 20 20 |
      | 2    | 1    | 128 MiB | 20 20 10 20 20 20 20 20 |
      | 3    | 2    | 128 MiB | 20 20 20 10 20 20 20 20 |
      | 4    | 3    | 128 MiB | 20 20 20 20 10 20 20 20 |
      | 5    | 4    | 128 MiB | 20 20 20 20 20 10 20 20 |
      | 6    | 5    | 128 MiB | 20 20 20 20 20 20 10 20 |
      | 7    | none | 128 MiB | 20 20 20 20 20 20 20 10 |
    And the kernel is Linux 6.12

  Scenario: The areas of a SysV segment do not merge, so a reset reaches only one of them
    When a task "task1" on CPU 0
    And "task1" maps 9 pages of SysV shared memory as "region1"
    And "task1" forks "child1"
    And "child1" sets the policy of pages 2-4 of "region1" to prefer node 4
    And "task1" sets the policy of pages 0-6 of "region1" to prefer any of relative nodes 0,2,6-7
    And "child1" sets the policy of "region1" to default, strictly
    Then the policy of "region1" in "child1" reads "prefer (many)=relative:0,2,6-7"
