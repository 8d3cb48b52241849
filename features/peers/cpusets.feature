Feature: Cpusets, as LTP tests them
  The task runs on node 0 throughout, so pages that land elsewhere are the cpuset's doing.

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 20 30  |
      | 1    | 1    | 256 MiB | 20 10 20  |
      | 2    | 2    | 256 MiB | 30 20 10  |
    And a cpuset "one" with CPU 0 and memory node 2
    And a cpuset "two" with CPU 0 and memory nodes 1-2
    And a task "t" on CPU 0

  @P36
  Scenario: cpuset.mems confines anonymous pages
    When "t" joins cpuset "one"
    And "t" allocates 64 pages as "heap"
    Then "heap" is entirely on node 2

  @P37
  Scenario: It confines file pages
    Given a file "data" of 64 pages
    When "t" joins cpuset "one"
    And "t" reads "data"
    Then "data" is entirely on node 2

  @P38
  Scenario: It confines SysV shared memory
    When "t" joins cpuset "one"
    And "t" allocates 64 pages of SysV shared memory as "segment"
    Then "segment" is entirely on node 2

  @P39
  Scenario: It confines locked memory, whichever way it is locked
    When "t" joins cpuset "one"
    And "t" maps 64 pages as "by range"
    And "t" locks "by range"
    Then "by range" is entirely on node 2
    When "t" locks all its memory
    And "t" maps 64 pages as "in advance"
    Then "in advance" is entirely on node 2

  @P40
  Scenario: It confines hugetlb pages
    Given node 0 has a pool of 2 huge pages of 2 MiB
    And node 2 has a pool of 2 huge pages of 2 MiB
    When "t" joins cpuset "one"
    And "t" allocates 4 MiB of 2 MiB huge pages as "ring"
    Then "ring" is entirely on node 2

  @R19
  Scenario: The mask of mbind is cut down to the cpuset
    When "t" joins cpuset "two"
    And "t" maps 16 pages as "heap"
    And "t" sets the policy of "heap" to bind to nodes 0,2
    Then the policy of "heap" reads "bind:2"

  @R20
  Scenario: One that is wholly outside is refused
    When "t" joins cpuset "two"
    And "t" maps 16 pages as "heap"
    And "t" sets the policy of "heap" to bind to node 0
    Then the call fails with EINVAL

  @R21
  Scenario: The mask of set_mempolicy is cut down to the cpuset
    When "t" joins cpuset "two"
    And "t" sets its memory policy to interleave over nodes 0-2
    Then the memory policy of "t" reads "interleave:1-2"

  @R22
  Scenario: That one too is refused if it is wholly outside
    When "t" joins cpuset "two"
    And "t" sets its memory policy to bind to node 0
    Then the call fails with EINVAL

  @R23
  Scenario: The allowed nodes are those of cpuset.mems
    When "t" joins cpuset "two"
    Then "t" may use memory nodes 1-2
    When "t" joins cpuset "one"
    Then "t" may use memory node 2

  @R27
  Scenario: Changing cpuset.mems under a bound task causes no false kill
    LTP races the change against the allocation. Steps take turns, so this checks the rebinding
    alone.

    When "t" joins cpuset "one"
    And "t" sets its memory policy to bind to node 2
    And "t" maps 96 pages as "heap"
    And "t" touches pages 0-31 of "heap"
    And cpuset "one" changes its memory nodes to 1
    And "t" touches pages 32-63 of "heap"
    And cpuset "one" changes its memory nodes to 0
    And "t" touches pages 64-95 of "heap"
    Then "t" is still running
    And "heap" is entirely on node 0
