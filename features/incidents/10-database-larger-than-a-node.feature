@incident
Feature: A database larger than one node crowds it
  One thread initialises a buffer pool of 160 GiB. It fills its own node to the watermark before
  it takes a page from the other, and leaves nothing for what runs there later.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"
    And a task "db" on CPU 0

  Scenario: Node 0 is left with nothing, and its connections get remote memory
    When "db" allocates 160 GiB as "buffer pool"
    And "db" allocates 1 GiB as "sort buffers"
    Then the free memory of node 0 is at most 1%
    And the free memory of node 1 is at least 70%
    And "sort buffers" is entirely on node 1

  Scenario: Interleaving the pool leaves room on both
    When "db" maps 160 GiB as "buffer pool"
    And "db" sets the policy of "buffer pool" to interleave over nodes 0-1
    And "db" touches "buffer pool"
    And "db" allocates 1 GiB as "sort buffers"
    Then "buffer pool" is spread evenly over all nodes
    And the free memory of node 0 is at least 33%
    And "sort buffers" is local to "db"
