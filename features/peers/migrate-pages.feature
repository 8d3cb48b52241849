Feature: migrate_pages, as LTP tests it

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 20 30  |
      | 1    | 1    | 256 MiB | 20 10 20  |
      | 2    | 2    | 256 MiB | 30 20 10  |
    And a task "t" on CPU 1
    And "t" allocates 16 pages as "heap"

  @P31
  Scenario Outline: User <user> moves its own private pages
    Given "t" runs as user <user>
    When "t" migrates the pages of "t" from node 1 to node 2
    Then "heap" is entirely on node 2

    Examples:
      | user |
      | 0    |
      | 1000 |

  @P32
  Scenario: With CAP_SYS_NICE shared pages move
    Given "t" runs as user 1000 with CAP_SYS_NICE
    And "t" forks "child"
    When "t" migrates the pages of "t" from node 1 to node 2
    Then "heap" is entirely on node 2
    And "heap" in "child" is entirely on node 2

  @P33
  Scenario: Without it they stay
    Given "t" runs as user 1000
    And "t" forks "child"
    When "t" migrates the pages of "t" from node 1 to node 2
    Then "heap" is entirely on node 1

  @P34
  Scenario: A user moves another process of theirs
    Given a task "mover" on CPU 0
    And "mover" runs as user 1000
    And "t" runs as user 1000
    When "mover" migrates the pages of "t" from node 1 to node 2
    Then "heap" is entirely on node 2

  @P35
  Scenario: Root moves another user's process
    The right that counts is that to trace the process, which CAP_SYS_NICE alone does not give.

    Given a task "mover" on CPU 0
    And "t" runs as user 1000
    When "mover" migrates the pages of "t" from node 1 to node 2
    Then "heap" is entirely on node 2

  @R15
  Scenario: Migrating from a node to itself succeeds
    When "t" migrates the pages of "t" from node 1 to node 1
    Then the call succeeds
    And "heap" is entirely on node 1

  @R16
  Scenario: The process must exist
    When "t" exits
    And the pages of "t" are migrated from node 1 to node 2
    Then the call fails with ESRCH

  @R17
  Scenario: The target must be available
    When the pages of "t" are migrated from node 1 to node 7
    Then the call fails with EINVAL

  @R18
  Scenario: A user may not move another user's process
    Given a task "mover" on CPU 0
    And "mover" runs as user 1001
    And "t" runs as user 1000
    When "mover" migrates the pages of "t" from node 1 to node 2
    Then the call fails with EPERM
    And "heap" is entirely on node 1
