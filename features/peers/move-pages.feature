Feature: move_pages, as LTP and numactl test it

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 20 30  |
      | 1    | 1    | 256 MiB | 20 10 20  |
      | 2    | 2    | 256 MiB | 30 20 10  |
    And a task "t" on CPU 0

  @P27
  Scenario: Without targets it reports each page's node
    When "t" sets its memory policy to interleave over nodes 1-2
    And "t" allocates 16 pages as "heap"
    And "t" asks where "heap" is
    Then the pages report:
      | status | amount  |
      | node 1 | 8 pages |
      | node 2 | 8 pages |

  @P28
  Scenario: It moves private pages
    When "t" allocates 16 pages as "heap"
    And "t" moves "heap" to node 2
    Then "heap" is entirely on node 2

  @P29
  Scenario: With MPOL_MF_MOVE_ALL it moves shared pages
    When "t" allocates 16 pages of shared memory as "pool"
    And "t" forks "child"
    And "child" touches "pool"
    And "t" moves "pool" to node 1, even its shared pages
    Then "pool" in "child" is entirely on node 1

  @P30
  Scenario: It moves the pages on both sides of an untouched hole
    The peers also compare the bytes after the move. Specs say where pages are, not what they
    hold.

    When "t" maps 24 pages as "heap"
    And "t" touches pages 0-7 of "heap"
    And "t" touches pages 16-23 of "heap"
    And "t" moves "heap" to node 1
    Then "heap" is placed:
      | node | amount   |
      | 1    | 16 pages |
    And pages 8-15 of "heap" are not in memory

  @R10
  Scenario: An untouched page reports ENOENT
    When "t" maps 4 pages as "heap"
    And "t" touches pages 0-2 of "heap"
    And "t" moves "heap" to node 1
    Then the pages report:
      | status | amount  |
      | node 1 | 3 pages |
      | ENOENT | 1 page  |

  @R11
  Scenario: The zero page reports EFAULT
    When "t" maps 4 pages as "heap"
    And "t" touches pages 0-2 of "heap"
    And "t" reads page 3 of "heap"
    And "t" moves "heap" to node 1
    Then the pages report:
      | status | amount  |
      | node 1 | 3 pages |
      | EFAULT | 1 page  |

  @R12
  Scenario: Without MPOL_MF_MOVE_ALL a shared page reports EACCES
    When "t" allocates 4 pages of shared memory as "pool"
    And "t" forks "child"
    And "child" touches page 3 of "pool"
    And "t" moves "pool" to node 1
    Then the pages report:
      | status | amount  |
      | node 1 | 3 pages |
      | EACCES | 1 page  |
    And page 3 of "pool" is entirely on node 0

  @R13
  Scenario: MPOL_MF_MOVE_ALL needs CAP_SYS_NICE
    Given "t" runs as user 1000
    When "t" allocates 4 pages as "heap"
    And "t" moves "heap" to node 1, even its shared pages
    Then the call fails with EPERM

  @R14
  Scenario: The target must exist
    When "t" allocates 4 pages as "heap"
    And "t" moves "heap" to node 7
    Then the call fails with ENODEV

  @R15
  Scenario: Moving pages to where they are succeeds
    When "t" allocates 4 pages as "heap"
    And "t" moves "heap" to node 0
    Then the pages report:
      | status | amount  |
      | node 0 | 4 pages |

  @R16
  Scenario: The process must exist
    Given a task "gone" on CPU 1
    And "gone" allocates 4 pages as "heap"
    And "gone" exits
    When "t" moves "heap" in "gone" to node 2
    Then the call fails with ESRCH
