@incident
Feature: A small bound helper gets the large service killed
  The service has filled node 0 and is doing no harm. A helper that is bound to node 0 can go
  nowhere else, so the out-of-memory killer is called, and it picks the largest task and not the
  one that asked.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"
    And a task "service" on CPU 0
    And "service" allocates 130 GiB as "cache"
    And a task "helper" on CPU 1

  Scenario: The service dies, with node 1 nearly empty
    Then the free memory of node 1 is at least 120 GiB
    When "helper" sets its memory policy to bind to node 0
    And "helper" allocates 1 GiB as "scratch"
    Then "service" is killed for lack of memory
    And "scratch" is entirely on node 0

  Scenario: A preference in place of the bind harms nobody
    When "helper" sets its memory policy to prefer node 0
    And "helper" allocates 1 GiB as "scratch"
    Then "scratch" is entirely on node 1
    And "service" is still running

  Scenario: If the bind has to stay, oom_score_adj decides who pays
    Given "service" has an oom_score_adj of -1000
    When "helper" sets its memory policy to bind to node 0
    And "helper" allocates 1 GiB as "scratch"
    Then "helper" is killed for lack of memory
    And "service" is still running
