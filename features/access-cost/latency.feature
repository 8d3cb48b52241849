@access-cost
Feature: Near memory answers sooner

  All figures here are estimates, by the formula in docs/estimates.md. They compare placements; they
  do not predict a benchmark.

  Scenario: Latency grows with distance, and one CPU's bandwidth falls with it
    Given a machine with these nodes:
      | node | cpus | memory | distances |
      | 0    | 0-1  | 1 GiB  | 10 21     |
      | 1    | 2-3  | 1 GiB  | 21 10     |
    And a task "db" on CPU 0
    When "db" allocates 64 MiB as "heap"
    Then the estimated latency from CPU 0 to "heap" is 100 ns
    And the estimated latency from CPU 2 to "heap" is 210 ns
    And the estimated bandwidth from CPU 0 to "heap" is 10.2 GB/s
    And the estimated bandwidth from CPU 2 to "heap" is 4.9 GB/s

  Scenario: Interleaving gives every CPU the mean
    Given a machine with these nodes:
      | node | cpus | memory | distances |
      | 0    | 0-1  | 1 GiB  | 10 21     |
      | 1    | 2-3  | 1 GiB  | 21 10     |
    And a task "db" on CPU 0
    When "db" sets its memory policy to interleave over nodes 0-1
    And "db" allocates 64 MiB as "heap"
    And "db" keeps using "heap"
    Then the estimated share of local accesses is 50%
    And the estimated mean latency is 155 ns

  Scenario: Measured figures replace the distances, which firmware only guesses
    Given the machine described in "measured.yaml"
    And a task "db" on CPU 0
    When "db" sets its memory policy to bind to node 1
    And "db" allocates 64 MiB as "cold data"
    Then the distance from node 0 to node 1 is 14
    But the estimated latency from "db" to "cold data" is 250 ns
    And the estimated bandwidth from IO device "eth0" to "cold data" is 20 GB/s

  @hidden-nodes
  Scenario: CPUs of one node see different access times when a memoryless node is hidden in it
    Given a machine with these nodes:
      | node | cpus | memory | distances |
      | 0    | 0-1  | 1 GiB  | 10 16     |
      | 1    | 2-3  | none   | 16 10     |
    And the kernel hides memoryless nodes
    And a task "db" on CPU 2
    When "db" allocates 64 MiB as "heap"
    Then node 0 has CPUs 0-3
    And "heap" is local to "db"
    But the estimated latency from CPU 0 to "heap" is 100 ns
    And the estimated latency from CPU 2 to "heap" is 160 ns

  @emulation
  Scenario: Emulated nodes cost what the hardware behind them costs
    Given a machine with these nodes:
      | node | cpus | memory | distances |
      | 0    | 0-1  | 1 GiB  | 10 21     |
      | 1    | 2-3  | 1 GiB  | 21 10     |
    And the kernel boots with "numa=fake=2U"
    And a task "db" on CPU 0
    When "db" sets its memory policy to bind to node 1
    And "db" allocates 16 MiB as "next door"
    And "db" sets its memory policy to bind to node 3
    And "db" allocates 16 MiB as "far away"
    Then the estimated latency from "db" to "next door" is 100 ns
    And the estimated latency from "db" to "far away" is 210 ns
