@incident
Feature: A packet forwarder starts on the socket that has no huge pages
  Huge pages were reserved on node 0, beside the network card. The forwarder binds its rings to
  whichever node it finds itself on, and this time it has wandered to node 1.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"
    And node 0 has a pool of 8 huge pages of 1 GiB
    And a task "forwarder" on CPU 16

  Scenario: The mapping succeeds and the first touch ends it
    A reservation is counted over the whole machine, so it promises nothing about one node.

    When "forwarder" maps 4 GiB of 1 GiB huge pages as "rings"
    And "forwarder" sets the policy of "rings" to bind to node 1
    And "forwarder" touches "rings"
    Then "forwarder" is killed by SIGBUS
    And the pool of 1 GiB pages on node 0 has 8 of 8 free

  Scenario: If the whole task is bound, it is the mapping that fails
    When "forwarder" sets its memory policy to bind to node 1
    And "forwarder" maps 4 GiB of 1 GiB huge pages as "rings"
    Then the call fails with ENOMEM

  Scenario: Held to the first socket, it finds its pages
    When "forwarder" sets its affinity to CPUs 0-15
    And "forwarder" maps 4 GiB of 1 GiB huge pages as "rings"
    And "forwarder" sets the policy of "rings" to bind to node 0
    And "forwarder" touches "rings"
    Then "rings" is local to "forwarder"
    And the pool of 1 GiB pages on node 0 has 4 of 8 free
