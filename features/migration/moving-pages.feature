Feature: Moving pages
  move_pages moves chosen pages to a node. migrate_pages moves all that a process has on some
  nodes to others. Neither changes a policy.

  Background:
    Given the machine "epyc-2s-nps4"
    And a task "db" on CPU 0

  Scenario: Part of a region moves
    Given "db" allocates 1000 pages as "heap"
    When "db" moves pages 0-399 of "heap" to node 4
    Then "heap" is placed:
      | node | amount    |
      | 0    | 600 pages |
      | 4    | 400 pages |

  Scenario: Migration to the other socket keeps the layout
    Given "db" sets its memory policy to interleave over nodes 0-1
    And "db" allocates 16 GiB as "heap"
    When the pages of "db" are migrated from nodes 0-1 to nodes 4-5
    Then "heap" is spread evenly over nodes 4-5

  Scenario: The policy stays behind, and new pages land on the old node
    Given "db" sets its memory policy to bind to node 0
    And "db" allocates 1 GiB as "old"
    When the pages of "db" are migrated from node 0 to node 4
    And "db" allocates 1 GiB as "new"
    Then "old" is entirely on node 4
    But "new" is entirely on node 0

  Scenario: Pages that a child still shares are skipped, and the call succeeds all the same
    Given "db" allocates 1 GiB as "heap"
    And "db" forks "snapshot"
    When "db" moves "heap" to node 4
    Then the call succeeds
    And the pages report:
      | status | amount |
      | EACCES | 100%   |
    And "heap" is entirely on node 0
