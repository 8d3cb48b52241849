@scheduler
Feature: Scheduling domains follow the distances

  The scheduler groups CPUs in nested domains: the CPU's own node, and then one level for each
  distance at which more CPUs come within reach.

  Scenario: Two sockets of two nodes give three levels
    Given a machine with these nodes:
      | node | cpus | memory  | distances   |
      | 0    | 0-1  | 512 MiB | 10 12 32 32 |
      | 1    | 2-3  | 512 MiB | 12 10 32 32 |
      | 2    | 4-5  | 512 MiB | 32 32 10 12 |
      | 3    | 6-7  | 512 MiB | 32 32 12 10 |
    Then the scheduling domains of CPU 5 are:
      | domain | cpus |
      | PKG    | 4-5  |
      | NUMA   | 4-7  |
      | NUMA   | 0-7  |

  Scenario: In a line of nodes, each node has domains of its own, and they overlap
    Given a machine with these nodes:
      | node | cpus | memory  | distances   |
      | 0    | 0    | 512 MiB | 10 20 30 40 |
      | 1    | 1    | 512 MiB | 20 10 20 30 |
      | 2    | 2    | 512 MiB | 30 20 10 20 |
      | 3    | 3    | 512 MiB | 40 30 20 10 |
    Then the scheduling domains of CPU 0 are:
      | cpus |
      | 0-1  |
      | 0-2  |
      | 0-3  |
    And the scheduling domains of CPU 2 are:
      | cpus |
      | 1-3  |
      | 0-3  |

  Scenario: A node without CPUs adds no level, and one without memory does
    Given a machine with these nodes:
      | node | cpus | memory  | distances   |
      | 0    | 0-1  | 512 MiB | 10 16 32 12 |
      | 1    | 2-3  | none    | 16 10 32 20 |
      | 2    | 4-5  | 512 MiB | 32 32 10 40 |
      | 3    | none | 512 MiB | 12 20 40 10 |
    Then the scheduling domains of CPU 0 are:
      | domain | cpus |
      | PKG    | 0-1  |
      | NUMA   | 0-3  |
      | NUMA   | 0-5  |
