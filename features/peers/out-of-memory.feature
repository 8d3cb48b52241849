Feature: Endless allocation, as LTP tests it

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 20 30  |
      | 1    | 1    | 256 MiB | 20 10 20  |
      | 2    | 2    | 256 MiB | 30 20 10  |
    And a task "t" on CPU 0

  @R24
  Scenario: Under a bind it ends in a kill, with other nodes still free
    When "t" sets its memory policy to bind to node 2
    And "t" allocates 300 MiB as "heap"
    Then "t" is killed for lack of memory

  @R25
  Scenario Outline: Under <policy> it spills over every node before the kill
    When "t" sets its memory policy to <policy>
    And "t" allocates 600 MiB as "first"
    Then "first" has at least 50 MiB on node 0
    When "t" allocates 500 MiB as "second"
    Then "t" is killed for lack of memory

    Examples:
      | policy                    |
      | interleave over nodes 1-2 |
      | prefer node 2             |

  @R26
  Scenario: In a cpuset of one node it ends in a kill
    Given a cpuset "one" with CPU 0 and memory node 1
    When "t" joins cpuset "one"
    And "t" allocates 300 MiB as "heap"
    Then "t" is killed for lack of memory
