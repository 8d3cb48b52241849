# Recorded from Linux 6.1.0-59-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 1 machine 7 topology 1

  Scenario: With fewer fake nodes than real ones, a node comes in pieces
    Given a machine with these nodes:
      | node | cpus | memory   | distances |
      | 0    | 0-1  | 1536 MiB | 10 11 11  |
      | 1    | 2-3  | 512 MiB  | 11 10 11  |
      | 2    | 4    | 512 MiB  | 11 11 10  |
    And the kernel is Linux 6.1
    And the kernel boots with "numa=fake=2"
    Then node 0 has CPUs 0-1,4
    And node 0 has 2 GiB of memory
    And node 1 has 512 MiB of memory
