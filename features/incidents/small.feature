@incident @small
Feature: The incidents at a size that QEMU can run
  Each is its namesake in this folder, with margins where a real kernel varies from boot to
  boot. Two run on Linux 6.1, because in some runs 6.12 wakes kswapd for a node that is full of cache,
  and in others it does not.

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances   |
      | 0    | 0    | 512 MiB | 10 21 21 14 |
      | 1    | 1    | 256 MiB | 21 10 21 24 |
      | 2    | 2    | 256 MiB | 21 21 10 24 |
      | 3    | none | 256 MiB | 14 24 24 10 |

  Scenario Outline: 1. A model that one thread loads under the policy <policy>
    Given a file "model.bin" of 16 MiB
    And a task "server" on CPU 1
    And "server" maps the file "model.bin" as "weights"
    And "server" starts a thread "worker"
    And "worker" moves to CPU 2
    When "server" sets its memory policy to <policy>
    And "server" reads "weights"
    And "worker" reads "weights"
    Then "weights" is placed:
      | node | amount      |
      | 1    | <on node 1> |
      | 2    | <on node 2> |

    Examples:
      | policy                    | on node 1  | on node 2  |
      | default                   | 16 MiB     | nothing    |
      | interleave over nodes 1-2 | 45% to 55% | 45% to 55% |

  Scenario: 2. A second run finds the first run's pages until the cache is dropped
    Given a file "dataset" of 8 MiB
    And a task "first run" on CPU 1
    And "first run" sets its memory policy to bind to node 1
    And "first run" reads "dataset"
    And "first run" exits
    And a task "second run" on CPU 0
    And "second run" sets its memory policy to bind to node 0
    When "second run" reads "dataset"
    Then "dataset" is entirely on node 1
    When the page cache is dropped
    And "second run" reads "dataset"
    Then "dataset" is entirely on node 0

  Scenario Outline: 3. A container on node 1's CPU with memory nodes <nodes>
    Given the kernel is Linux 6.1
    And node 1 has 120 MiB free
    And a file "backup" of 80 MiB
    And a task "app" on CPU 1
    And "app" reads "backup"
    And a cpuset "container" with CPU 1 and memory nodes <nodes>
    When "app" joins cpuset "container"
    And "app" allocates 80 MiB as "heap"
    Then "heap" has <local> on node 1
    And "backup" has <cached> in memory

    Examples:
      | nodes | local            | cached         |
      | 0-3   | 25 MiB to 50 MiB | at least 80%   |
      | 1     | 80 MiB           | at most 50 MiB |

  Scenario: 4. A bound helper gets the service killed
    Given node 1 has 120 MiB free
    And a task "service" on CPU 1
    And "service" allocates 130 MiB as "cache"
    And a task "helper" on CPU 1
    When "helper" sets its memory policy to bind to node 1
    And "helper" allocates 20 MiB as "scratch"
    Then "service" is killed for lack of memory
    And "scratch" is entirely on node 1

  Scenario: 4. A helper that only prefers the node harms nobody
    Given node 1 has 120 MiB free
    And a task "service" on CPU 1
    And "service" allocates 130 MiB as "cache"
    And a task "helper" on CPU 1
    When "helper" sets its memory policy to prefer node 1
    And "helper" allocates 20 MiB as "scratch"
    Then "scratch" has at least 75% on node 2
    And "service" is still running

  Scenario: 5. A bound load evicts its node's cache and is then killed
    Given node 1 has 120 MiB free
    And a file "index" of 60 MiB
    And a task "loader" on CPU 1
    And "loader" reads "index"
    When "loader" sets its memory policy to bind to node 1
    And "loader" allocates 100 MiB as "first part"
    Then "index" has at most 30 MiB in memory
    And the free memory of node 2 is at least 85%
    When "loader" allocates 60 MiB as "second part"
    Then "loader" is killed for lack of memory

  Scenario: 5. With a preference it fits
    Given node 1 has 120 MiB free
    And a file "index" of 60 MiB
    And a task "loader" on CPU 1
    And "loader" reads "index"
    When "loader" sets its memory policy to prefer node 1
    And "loader" allocates 160 MiB as "load"
    Then "load" fills nodes 1, 2 in that order
    And "load" has 100% in memory

  Scenario: 6. A CPU shield with one memory node
    Given a cpuset "shield" with CPUs 1-2 and memory node 1
    And a task "service" on CPU 1
    When "service" joins cpuset "shield"
    And "service" allocates 300 MiB as "heap"
    Then "service" is killed for lack of memory

  Scenario: 6. A CPU shield with every memory node
    Given a cpuset "shield" with CPUs 1-2 and memory nodes 0-3
    And a task "service" on CPU 1
    When "service" joins cpuset "shield"
    And "service" allocates 300 MiB as "heap"
    Then "heap" fills nodes 1, 2 in that order

  Scenario: 7. A database overrides its bind, and only a cpuset stops it
    Given a task "db" on CPU 0
    And "db" sets its memory policy to bind to nodes 0-1
    And "db" executes a new program
    When "db" sets its memory policy to interleave over nodes 0-3
    And "db" allocates 4 MiB as "free pool"
    Then "free pool" is spread evenly over all nodes
    Given a cpuset "database" with CPUs 0-1 and memory nodes 0-1
    When "db" joins cpuset "database"
    And "db" sets its memory policy to interleave over nodes 0-3
    And "db" allocates 4 MiB as "confined pool"
    Then "confined pool" is spread evenly over nodes 0-1

  Scenario: 8. A forwarder fails on the node without huge pages, and runs on the other
    Given node 0 has a pool of 4 huge pages of 2 MiB
    And a task "astray" on CPU 1
    When "astray" maps 4 MiB of 2 MiB huge pages as "far rings"
    And "astray" sets the policy of "far rings" to bind to node 1
    And "astray" touches "far rings"
    Then "astray" is killed by SIGBUS
    Given a task "pinned" on CPU 0
    When "pinned" maps 4 MiB of 2 MiB huge pages as "rings"
    And "pinned" sets the policy of "rings" to bind to node 0
    And "pinned" touches "rings"
    Then "rings" is local to "pinned"

  Scenario Outline: 9. A file server with zone_reclaim_mode <mode>
    Given the kernel is Linux 6.1
    And node 1 has 100 MiB free
    And sysctl vm.zone_reclaim_mode is set to <mode>
    And a file "popular" of 80 MiB
    And a file "new release" of 60 MiB
    And a task "server" on CPU 1
    When "server" reads "popular"
    And "server" reads "new release"
    Then "popular" has <cached> in memory
    And "new release" has <next door> on node 2

    Examples:
      | mode | cached         | next door       |
      | 1    | at most 55 MiB | at most 10 MiB  |
      | 0    | at least 80%   | at least 25 MiB |

  Scenario Outline: 10. A database larger than its node under the policy <policy>
    Given a task "db" on CPU 1
    When "db" sets its memory policy to <policy>
    And "db" allocates 300 MiB as "buffer pool"
    Then the free memory of node 1 is <left on node 1>

    Examples:
      | policy                    | left on node 1 |
      | default                   | at most 5%     |
      | interleave over nodes 1-2 | 30% to 45%     |

  Scenario: 11. In the tier of DRAM, node 3 gets no cold pages
    Given demotion is on
    And node 0 has 120 MiB free
    And a file "archive" of 60 MiB
    And a task "app" on CPU 0
    When "app" sets its memory policy to bind to node 0
    And "app" reads "archive"
    And "app" allocates 90 MiB as "heap"
    Then the memory tiers are 0-3
    And "archive" is placed:
      | node | amount         |
      | 0    | at most 45 MiB |

  Scenario: 11. As slow memory it does
    Given demotion is on
    And node 3 is slow memory
    And node 0 has 120 MiB free
    And a file "archive" of 60 MiB
    And a task "app" on CPU 0
    When "app" sets its memory policy to bind to node 0
    And "app" reads "archive"
    And "app" allocates 90 MiB as "heap"
    Then the memory tiers are 0-2 then 3
    And "archive" has at least 15 MiB on node 3
