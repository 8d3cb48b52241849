Feature: The page cache
  A file's pages are placed by the policy of the task that reads them first. They then belong to
  the file, and serve every reader from where they are.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"
    And a file "data" of 10 GiB
    And a task "first" on CPU 0
    And a task "second" on CPU 16

  Scenario: A later reader's policy changes nothing
    When "first" reads "data"
    And "second" sets its memory policy to bind to node 1
    And "second" reads "data"
    Then "data" is entirely on node 0

  Scenario: The pages outlive the reader
    When "second" reads "data"
    And "second" exits
    Then the page cache of node 1 is 10 GiB

  Scenario: A range's policy does not apply to a file on disk
    When "first" maps the file "data" as "view"
    And "first" sets the policy of "view" to bind to node 1
    And "first" reads "view"
    Then "data" is entirely on node 0

  Scenario: Dropping the cache spares mapped pages and tmpfs
    Given a file "library" of 1 GiB
    And a file "scratch" of 1 GiB on tmpfs
    When "first" reads "data"
    And "first" writes "scratch"
    And "first" maps the file "library" as "code"
    And "first" reads "code"
    And the page cache is dropped
    Then "data" is not in memory
    And "library" is entirely on node 0
    And "scratch" is entirely on node 0
