Feature: Policies of ranges, as LTP and numactl test them

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 20 30  |
      | 1    | 1    | 256 MiB | 20 10 20  |
      | 2    | 2    | 256 MiB | 30 20 10  |
    And a task "t" on CPU 0

  @P14
  Scenario: A range bound to one node
    When "t" maps 64 pages as "heap"
    And "t" sets the policy of "heap" to bind to node 2
    And "t" touches "heap"
    Then "heap" is entirely on node 2

  @P15
  Scenario: A range that prefers a node
    When "t" maps 64 pages as "heap"
    And "t" sets the policy of "heap" to prefer node 1
    And "t" touches "heap"
    Then "heap" is entirely on node 1

  @P16
  Scenario: An interleaved range
    When "t" maps 64 pages as "heap"
    And "t" sets the policy of "heap" to interleave over nodes 1-2
    And "t" touches "heap"
    Then "heap" is placed:
      | node | amount   |
      | 1    | 32 pages |
      | 2    | 32 pages |

  @P17
  Scenario: A range bound to two nodes is served from the nearer of them
    When "t" maps 64 pages as "heap"
    And "t" sets the policy of "heap" to bind to nodes 1-2
    And "t" touches "heap"
    Then "heap" is entirely on node 1

  @P18
  Scenario: A forked child obeys the policies of ranges
    When "t" maps 64 pages as "heap"
    And "t" sets the policy of "heap" to bind to node 2
    And "t" forks "child"
    And "child" touches "heap"
    Then "heap" in "child" is entirely on node 2

  @P19
  Scenario Outline: MPOL_MF_MOVE takes existing pages to <policy>
    When "t" allocates 64 pages as "heap"
    And "t" sets the policy of "heap" to <policy>, moving its pages
    Then "heap" is entirely on node 1

    Examples:
      | policy                 |
      | bind to node 1         |
      | prefer node 1          |
      | interleave over node 1 |

  @P20
  Scenario: MPOL_MF_MOVE_ALL does too
    When "t" allocates 64 pages as "heap"
    And "t" sets the policy of "heap" to bind to node 1, moving even its shared pages
    Then "heap" is entirely on node 1

  @P21
  Scenario: A range that prefers any of several nodes lands among them
    When "t" maps 64 pages as "heap"
    And "t" sets the policy of "heap" to prefer any of nodes 1-2
    And "t" touches "heap"
    Then "heap" is entirely on node 1

  @P22
  Scenario: An interleave follows the address, whichever process touches it
    When "t" maps 64 pages of shared memory as "pool"
    And "t" sets the policy of "pool" to interleave over nodes 1-2
    And "t" forks "child"
    And "child" touches page 3 of "pool"
    And "t" touches page 5 of "pool"
    And "child" touches page 8 of "pool"
    Then page 3 of "pool" is entirely on node 2
    And page 5 of "pool" is entirely on node 2
    And page 8 of "pool" is entirely on node 1

  @P23
  Scenario: A bound region keeps its node as it grows
    When "t" maps 16 pages as "heap"
    And "t" sets the policy of "heap" to bind to node 2
    And "t" touches "heap"
    And "t" grows "heap" to 256 pages
    And "t" touches "heap"
    Then "heap" is placed:
      | node | amount    |
      | 2    | 256 pages |

  @P24
  Scenario: Parts of SysV shared memory obey their own policies
    When "t" maps 64 pages of SysV shared memory as "segment"
    And "t" sets the policy of pages 0-31 of "segment" to bind to node 1
    And "t" sets the policy of pages 32-63 of "segment" to prefer node 2
    And "t" touches "segment"
    Then pages 0-31 of "segment" are entirely on node 1
    And pages 32-63 of "segment" are entirely on node 2

  @P25
  Scenario: So do parts of SysV shared memory in huge pages
    Given node 1 has a pool of 2 huge pages of 2 MiB
    And node 2 has a pool of 2 huge pages of 2 MiB
    When "t" maps 4 MiB of shared 2 MiB huge pages as "segment"
    And "t" sets the policy of pages 0-511 of "segment" to bind to node 2
    And "t" sets the policy of pages 512-1023 of "segment" to bind to node 1
    And "t" touches "segment"
    Then pages 0-511 of "segment" are entirely on node 2
    And pages 512-1023 of "segment" are entirely on node 1

  @P26
  Scenario: So do parts of a file on tmpfs
    Given a file "scratch" of 64 pages on tmpfs
    When "t" maps the file "scratch" as "view"
    And "t" sets the policy of pages 0-31 of "view" to bind to node 1
    And "t" sets the policy of pages 32-63 of "view" to prefer node 2
    And "t" touches "view"
    Then pages 0-31 of "scratch" are entirely on node 1
    And pages 32-63 of "scratch" are entirely on node 2

  @R02
  Scenario Outline: The policy <policy> of a range reads back
    When "t" maps 16 pages as "heap"
    And "t" sets the policy of "heap" to <policy>
    Then the policy of "heap" reads "<text>"
    And the memory policy of "t" reads "default"

    Examples:
      | policy                    | text           |
      | local                     | local          |
      | prefer node 1             | prefer:1       |
      | bind to nodes 1-2         | bind:1-2       |
      | interleave over nodes 0,2 | interleave:0,2 |

  @R08
  Scenario Outline: MPOL_MF_STRICT fails over pages that are outside <policy>
    When "t" allocates 16 pages as "heap"
    And "t" sets the policy of "heap" to <policy>, strictly
    Then the call fails with EIO
    And "heap" is entirely on node 0

    Examples:
      | policy                    |
      | bind to node 1            |
      | prefer node 1             |
      | interleave over nodes 1-2 |

  @R09
  Scenario: MPOL_MF_STRICT succeeds over an untouched range
    When "t" maps 16 pages as "heap"
    And "t" sets the policy of "heap" to bind to node 1, strictly
    Then the call succeeds
    And the policy of "heap" reads "bind:1"

  @R28
  Scenario: Where calls overlap, the latest wins page by page
    When "t" maps 48 pages as "heap"
    And "t" sets the policy of pages 0-31 of "heap" to bind to node 1
    And "t" sets the policy of pages 16-47 of "heap" to bind to node 2
    And "t" sets the policy of pages 24-27 of "heap" to default
    And "t" touches "heap"
    Then pages 0-15 of "heap" are entirely on node 1
    And pages 16-23 of "heap" are entirely on node 2
    And pages 24-27 of "heap" are entirely on node 0
    And pages 28-47 of "heap" are entirely on node 2
