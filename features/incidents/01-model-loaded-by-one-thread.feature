@incident
Feature: A model that one thread loads lands on one node
  An inference server maps a 46 GiB file and reads it in from its main thread. A file's pages go
  wherever their first reader's policy puts them, and every later reader shares those same
  pages.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"
    And a file "model.bin" of 46 GiB
    And a task "server" on CPU 0
    And "server" maps the file "model.bin" as "weights"
    And "server" starts a thread "worker"
    And "worker" moves to CPU 16

  Scenario: The other socket's threads read all of it remotely
    When "server" reads "weights"
    And "worker" reads "weights"
    Then "weights" in "worker" is entirely on node 0
    And the local memory node of CPU 16 is node 1

  Scenario: Interleaving the load gives both sockets half
    When "server" sets its memory policy to interleave over nodes 0-1
    And "server" reads "weights"
    And "worker" reads "weights"
    Then "weights" is placed:
      | node | amount |
      | 0    | 50%    |
      | 1    | 50%    |
