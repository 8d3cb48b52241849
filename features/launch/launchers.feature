@affinity
Feature: Start a program as production starts it

  Background:
    Given a machine with these nodes:
      | node | cpus | memory |
      | 0    | 0-3  | 1 GiB  |
      | 1    | 4-7  | 1 GiB  |

  Scenario: numactl keeps the threads on one node and spreads the memory over both
    When "db" is started with "numactl --cpunodebind=0 --interleave=all postgres -D /srv/db"
    And "db" allocates 64 MiB as "buffer pool"
    Then "db" may run on CPUs 0-3
    And "buffer pool" is spread evenly over all nodes

  Scenario: taskset sets no memory policy, but first touch follows the CPUs
    When "db" is started with "taskset -c 4-7"
    And "db" allocates 64 MiB as "heap"
    Then the memory policy of "db" reads "default"
    And "heap" is entirely on node 1

  @cpusets
  Scenario: A container whose CPUs and memory are on different nodes is remote all its life
    When "db" is started with "docker run --cpuset-cpus=0-3 --cpuset-mems=1 postgres"
    And "db" allocates 64 MiB as "heap"
    Then "db" may run on CPUs 0-3
    But "heap" is entirely on node 1

  Scenario: A systemd unit takes its CPUs from its memory nodes
    When "db" is started with:
      """
      [Service]
      NUMAPolicy=bind
      NUMAMask=1
      CPUAffinity=numa
      ExecStart=/usr/bin/postgres
      """
    Then "db" may run on CPUs 4-7
    And the memory policy of "db" reads "bind:1"

  Scenario: numactl within a unit counts relative ids from the unit's cpuset
    When "db" is started with:
      """
      AllowedCPUs=4-7
      AllowedMemoryNodes=1
      ExecStart=/usr/bin/numactl --physcpubind=+0-1 \
          --membind=+0 /usr/bin/postgres
      """
    Then "db" may run on CPUs 4-5
    And the memory policy of "db" reads "bind:1"

  Scenario: Settings written for a larger machine do not start
    When "db" is started with "--cpuset-cpus=0-15"
    Then the call fails with EINVAL
