# Recorded from Linux 6.12.121+deb12-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: numa=fake on Linux 6.12 can make a node fewer than asked

  Scenario: Three nodes into nine
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 20 11  |
      | 1    | 1    | 512 MiB | 20 10 40  |
      | 2    | 2-3  | 512 MiB | 11 40 10  |
    And the kernel boots with "numa=fake=9"
    Then the machine has nodes 0-7
    And the distance from node 1 to node 6 is 10

  Scenario: The last 32 MiB join the share before them, so eight a node cannot be had
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 18     |
      | 1    | 1    | 256 MiB | 18 10     |
    And the kernel boots with "numa=fake=8U"
    Then the machine has nodes 0-1
