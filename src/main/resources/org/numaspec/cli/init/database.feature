Feature: Where the database's memory lands

  Background:
    Given the machine "our-server"
    And a task "db" on CPU 0

  Scenario: A buffer pool that fits stays beside its CPU
    When "db" allocates 48 GiB as "buffer pool"
    Then "buffer pool" is entirely on node 0

  Scenario: A larger one overflows to the other socket
    When "db" allocates 80 GiB as "buffer pool"
    Then "buffer pool" fills nodes 0, 1 in that order

  Scenario: Interleaving shares it between the sockets
    When "db" sets its memory policy to interleave over nodes 0-1
    And "db" allocates 80 GiB as "buffer pool"
    Then "buffer pool" is placed:
      | node | amount |
      | 0    | 50%    |
      | 1    | 50%    |
