@incident
Feature: A second benchmark run finds the first run's pages
  A benchmark runs bound to node 1 and then to node 0, to compare the two. The page cache
  outlives the first run, and a policy applies only to pages that have yet to be allocated.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"
    And a file "dataset" of 20 GiB
    And a task "first run" on CPU 16
    And "first run" sets its memory policy to bind to node 1
    And "first run" reads "dataset"
    And "first run" exits
    And a task "second run" on CPU 0
    And "second run" sets its memory policy to bind to node 0

  Scenario: The run that is bound to node 0 measures node 1
    When "second run" reads "dataset"
    Then "dataset" is entirely on node 1

  Scenario: Dropping the cache between runs makes the comparison fair
    When the page cache is dropped
    And "second run" reads "dataset"
    Then "dataset" is entirely on node 0
