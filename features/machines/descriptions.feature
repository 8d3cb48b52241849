Feature: Use the description of a machine that you already have

  Scenario: A paste from a mail, with its quoting and its wrapped lines
    Given a machine that numactl describes as:
      """
      > $ numactl -H
      > available: 2 nodes (0-1)
      > node 0 cpus: 0 1 2
      > 3
      > node 0 size: 1024 MB
      > node 1 cpus: 4-7
      > node 1 size: 2048 MB
      > node distances:
      > node   0   1
      >   0:  10  21
      >   1:  21  10
      """
    Then node 0 has CPUs 0-3
    And the distance from node 0 to node 1 is 21

  Scenario: A built-in machine keeps its real node ids
    Given the machine "power9-ac922-gpu"
    Then the machine has nodes 0,8,252-255
    And node 252 has no CPUs

  Scenario: All memory is free, whatever the description says
    Given the machine "threadripper-3960x-nps4"
    And a task "db" on CPU 6
    When "db" allocates 24 GiB as "heap"
    Then "heap" is entirely on node 1

  Scenario: On the day that it was described, the same task would have overflowed
    Given the machine "threadripper-3960x-nps4"
    And each node has as much memory free as its description says
    And a task "db" on CPU 6
    When "db" allocates 24 GiB as "heap"
    Then "heap" fills nodes 1, 2 in that order
