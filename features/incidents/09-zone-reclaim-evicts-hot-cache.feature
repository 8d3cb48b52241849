@incident
Feature: A file server evicts its cache while a node stands empty
  zone_reclaim_mode=1 tells Linux to reclaim on the local node before it takes memory from
  another. That suits jobs that fit in a node. For a file server, a remote page is still far
  better than a disk.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"

  Scenario Outline: The new file pushes out the popular one, with mode <mode> on Linux <version>
    Given the kernel is Linux <version>
    And sysctl vm.zone_reclaim_mode is set to <mode>
    And a file "popular" of 100 GiB
    And a file "new release" of 60 GiB
    And a task "server" on CPU 0
    When "server" reads "popular"
    And "server" reads "new release"
    Then "popular" has at most 70 GiB in memory
    And the free memory of node 1 is at least 95%

    Examples:
      | version | mode |
      | 6.1     | 1    |
      | 6.12    | 7    |

  Scenario Outline: Both stay cached with mode <mode> on Linux <version>
    The cure is to turn the mode off. Debian's 6.12 has the multi-generational LRU on, and that
    reclaims for this mode only if it may also write and unmap pages, so there mode 1 does nothing.

    Given the kernel is Linux <version>
    And sysctl vm.zone_reclaim_mode is set to <mode>
    And a file "popular" of 100 GiB
    And a file "new release" of 60 GiB
    And a task "server" on CPU 0
    When "server" reads "popular"
    And "server" reads "new release"
    Then "popular" has 100% in memory
    And "new release" fills nodes 0, 1 in that order

    Examples:
      | version | mode |
      | 6.1     | 0    |
      | 6.12    | 1    |
