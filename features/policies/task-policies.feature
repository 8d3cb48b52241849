Feature: The policy of a task
  A policy changes two things about an allocation: the node where its search starts, and the
  nodes that it may use. It applies to pages allocated from then on.

  Background:
    Given the machine "kunpeng-920-2s"
    And a task "app" on CPU 0

  Scenario: A preference starts elsewhere, and falls back from there
    When "app" sets its memory policy to prefer node 2
    And "app" allocates 80 GiB as "heap"
    Then "heap" fills nodes 2, 3 in that order

  Scenario: A bind takes the nearest of its nodes first, not the lowest
    When "app" moves to CPU 72
    And "app" sets its memory policy to bind to nodes 0-1
    And "app" allocates 80 GiB as "heap"
    Then "heap" fills nodes 1, 0 in that order

  Scenario: A bind never leaves its nodes
    When "app" sets its memory policy to bind to node 2
    And "app" allocates 80 GiB as "heap"
    Then "app" is killed for lack of memory

  Scenario: Preferring any of several is a bind that gives way
    When "app" sets its memory policy to prefer any of nodes 2-3
    And "app" allocates 140 GiB as "heap"
    Then "heap" fills nodes 2, 3, 0 in that order

  Scenario: An interleave deals pages out in turn
    When "app" sets its memory policy to interleave over nodes 1-3
    And "app" allocates 90 GiB as "heap"
    Then "heap" is spread evenly over nodes 1-3
    And page 0 of "heap" is entirely on node 1
    And page 1 of "heap" is entirely on node 2

  Scenario: A full node's share of an interleave goes to its neighbour, in the mask or not
    Given node 2 has 10 GiB free
    When "app" sets its memory policy to interleave over nodes 0,2
    And "app" allocates 60 GiB as "heap"
    Then "heap" is placed:
      | node | amount           |
      | 0    | 30 GiB           |
      | 2    | 9 GiB to 10 GiB  |
      | 3    | 20 GiB to 21 GiB |

  Scenario: A new policy leaves old pages where they are
    When "app" allocates 1 GiB as "before"
    And "app" sets its memory policy to bind to node 3
    And "app" allocates 1 GiB as "after"
    Then "before" is entirely on node 0
    And "after" is entirely on node 3
