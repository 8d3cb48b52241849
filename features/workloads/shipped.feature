Feature: The built-in workloads

  Their sizes are shares of the machine's memory and their groups grow with it, so they run on any
  machine.

  Background:
    Given a machine with these nodes:
      | node | cpus | memory |
      | 0    | 0-3  | 2 GiB  |
      | 1    | 4-7  | 2 GiB  |

  Scenario: A database's buffer pool lands where its main process runs
    When the workload "database" runs
    Then "buffer pool" is entirely on node 0
    And "sort memory 1" is local to "backend 1"
    And the tasks "backend" are running on:
      | node | tasks |
      | 0    | 2     |
      | 1    | 2     |
    And the estimated latency from "backend 1" to "buffer pool" is 200 ns

  Scenario: Interleaved, it is equally far from every backend
    When the workload "database" runs under "numactl --interleave=all"
    Then "buffer pool" is spread evenly over all nodes
    And the estimated latency from "backend 0" to "buffer pool" is 150 ns
    And the estimated latency from "backend 1" to "buffer pool" is 150 ns

  Scenario: The ranks of an MPI job need no policy
    When the workload "mpi-job" runs
    Then "grid 0" is entirely on node 0
    And "grid 1" is entirely on node 1
    And the estimated share of local accesses is 100%

  Scenario: An inference server's weights are remote for half of its workers
    When the workload "inference-server" runs
    Then "weights" is entirely on node 0
    And "attention cache" has 50% on node 1
    And the estimated share of local accesses is 75%

  Scenario: A guest's memory is scattered over the nodes that its virtual CPUs booted on
    When the workload "virtual-machine" runs
    Then "guest memory" is spread evenly over all nodes
    And the estimated share of local accesses is 50%

  Scenario: A guest that fits one node is best kept there
    When the workload "virtual-machine" runs under "numactl --cpunodebind=1 --membind=1"
    Then "guest memory" is entirely on node 1
    And the estimated share of local accesses is 100%

  Scenario: A guest that is bound to a full node is killed, though the other is empty
    Given node 1 has 300 MiB free
    When the workload "virtual-machine" runs under "numactl --cpunodebind=1 --membind=1"
    Then "qemu" is killed for lack of memory
