Feature: Our cache server

  Background:
    Given a machine with these nodes:
      | node | cpus | memory |
      | 0    | 0-7  | 32 GiB |
      | 1    | 8-15 | 32 GiB |
    And a task "cache" on CPU 0

  Scenario: A small cache stays on its node
    When "cache" warms 8 GiB of slabs
    Then "slabs" is entirely on node 0

  Scenario: A large one is still mostly there
    When "cache" warms 40 GiB of slabs
    Then at least 75% of "slabs" is on the first socket
