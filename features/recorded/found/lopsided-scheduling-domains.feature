# Recorded from Linux 6.1.0-59-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 23 machine 5 scheduling domains 2

  Background:
    Given a machine with these nodes:
      | node | cpus | memory   | distances |
      | 0    | 0    | 1536 MiB | 10 22 40  |
      | 1    | 1-2  | 512 MiB  | 20 10 42  |
      | 2    | 3    | 512 MiB  | 40 40 10  |
    And the kernel is Linux 6.1
    And the kernel boots with "numa=fake=256M"

  Scenario: A far level that lopsided distances leave with one group is dropped
    Then the scheduling domains of CPU 1 are:
      | domain | cpus |
      | DIE    | 1-2  |
      | NUMA   | 0-2  |
