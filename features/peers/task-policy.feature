Feature: Task policies, as LTP and numactl test them

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 20 30  |
      | 1    | 1    | 256 MiB | 20 10 20  |
      | 2    | 2    | 256 MiB | 30 20 10  |
    And a task "t" on CPU 0

  @P01
  Scenario: A task bound to one node gets all its pages there
    When "t" sets its memory policy to bind to node 2
    And "t" allocates 64 pages as "heap"
    Then "heap" is entirely on node 2

  @P02
  Scenario: A preferred node serves, even from another node's CPU
    When "t" sets its memory policy to prefer node 1
    And "t" allocates 64 pages as "heap"
    Then "heap" is entirely on node 1

  @P03
  Scenario: An interleave over all nodes gives equal shares
    When "t" sets its memory policy to interleave over nodes 0-2
    And "t" allocates 96 pages as "heap"
    Then "heap" is placed:
      | node | amount   |
      | 0    | 32 pages |
      | 1    | 32 pages |
      | 2    | 32 pages |

  @P04
  Scenario: An interleave over some nodes leaves the others out
    When "t" sets its memory policy to interleave over nodes 1-2
    And "t" allocates 64 pages as "heap"
    Then "heap" is placed:
      | node | amount   |
      | 1    | 32 pages |
      | 2    | 32 pages |

  @P05
  Scenario: The local policy follows the running CPU
    When "t" sets its memory policy to local
    And "t" allocates 16 pages as "before"
    And "t" moves to CPU 2
    And "t" allocates 16 pages as "after"
    Then "before" is entirely on node 0
    And "after" is entirely on node 2

  @P06
  Scenario: A task bound to two nodes is served from the nearer of them
    When "t" sets its memory policy to bind to nodes 1-2
    And "t" allocates 64 pages as "heap"
    Then "heap" is entirely on node 1

  @P07
  Scenario: A forked child obeys its parent's policy
    When "t" sets its memory policy to bind to node 1
    And "t" forks "child"
    And "child" allocates 64 pages as "heap"
    Then "heap" is entirely on node 1

  @P08
  Scenario: The policy outlives exec
    When "t" sets its memory policy to bind to node 2
    And "t" executes a new program
    And "t" allocates 64 pages as "heap"
    Then "heap" is entirely on node 2

  @P09
  Scenario: File pages obey a bind
    Given a file "data" of 64 pages
    When "t" sets its memory policy to bind to node 2
    And "t" writes "data"
    Then "data" is entirely on node 2

  @P10
  Scenario: File pages obey a preference
    Given a file "data" of 64 pages
    When "t" sets its memory policy to prefer node 1
    And "t" writes "data"
    Then "data" is entirely on node 1

  @P11
  Scenario: File pages interleave about evenly
    They take turns with whatever else the kernel allocates for the task, so the shares are not
    exact.

    Given a file "data" of 1200 pages
    When "t" sets its memory policy to interleave over nodes 0-2
    And "t" writes "data"
    Then "data" is placed:
      | node | amount                 |
      | 0    | 380 pages to 420 pages |
      | 1    | 380 pages to 420 pages |
      | 2    | 380 pages to 420 pages |

  @P12
  Scenario: A hugetlb page lands on the bound node
    Given node 0 has a pool of 2 huge pages of 2 MiB
    And node 1 has a pool of 2 huge pages of 2 MiB
    When "t" sets its memory policy to bind to node 1
    And "t" allocates 2 MiB of 2 MiB huge pages as "ring"
    Then "ring" is entirely on node 1
    And the pool of 2 MiB pages on node 1 has 1 of 2 free

  @P13
  Scenario: Transparent huge pages land on the preferred node
    Given transparent huge pages are on
    When "t" sets its memory policy to prefer node 2
    And "t" allocates 8 MiB as "heap"
    Then "heap" is entirely on node 2
    And "heap" has 8 MiB in transparent huge pages

  @R01
  Scenario Outline: The policy <policy> reads back
    When "t" sets its memory policy to <policy>
    Then the memory policy of "t" reads "<text>"

    Examples:
      | policy                    | text           |
      | default                   | default        |
      | local                     | local          |
      | prefer node 1             | prefer:1       |
      | bind to nodes 1-2         | bind:1-2       |
      | interleave over nodes 0,2 | interleave:0,2 |
