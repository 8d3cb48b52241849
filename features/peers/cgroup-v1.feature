Feature: Cpusets of cgroup v1, as LTP tests them

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 20 30  |
      | 1    | 1    | 256 MiB | 20 10 20  |
      | 2    | 2    | 256 MiB | 30 20 10  |
    And the kernel is Linux 6.1
    And the kernel uses cgroup v1
    And a cpuset "first" with CPU 0 and memory node 1
    And a cpuset "second" with CPU 0 and memory node 2
    And a task "t" on CPU 0
    And "t" joins cpuset "first"

  @P41
  Scenario: A task changes cpuset, and its old pages stay
    When "t" allocates 32 pages as "old"
    And "t" joins cpuset "second"
    And "t" allocates 32 pages as "new"
    Then "old" is entirely on node 1
    And "new" is entirely on node 2

  @P42
  Scenario: With memory_migrate they come along
    Given cpuset "second" turns memory_migrate on
    When "t" allocates 32 pages as "old"
    And "t" joins cpuset "second"
    Then "old" is entirely on node 2

  @P43
  Scenario: cpuset.mems is rewritten, and only new pages follow
    When "t" allocates 32 pages as "old"
    And cpuset "first" changes its memory nodes to 2
    And "t" allocates 32 pages as "new"
    Then "old" is entirely on node 1
    And "new" is entirely on node 2

  @P44
  Scenario: With memory_migrate the old ones follow too
    Given cpuset "first" turns memory_migrate on
    When "t" allocates 32 pages as "old"
    And cpuset "first" changes its memory nodes to 2
    Then "old" is entirely on node 2

  @P45
  Scenario: Two threads in two cpusets each allocate in their own
    When "t" starts a thread "io"
    And "io" alone joins cpuset "second"
    And "t" allocates 32 pages as "heap"
    And "io" allocates 32 pages as "buffers"
    Then "heap" is entirely on node 1
    And "buffers" is entirely on node 2

  @P46
  Scenario: A change to one thread's cpuset does not redirect the other
    When "t" starts a thread "io"
    And "io" alone joins cpuset "second"
    And cpuset "second" changes its memory nodes to 0
    And "t" allocates 32 pages as "heap"
    And "io" allocates 32 pages as "buffers"
    Then "heap" is entirely on node 1
    And "buffers" is entirely on node 0

  @P47
  Scenario: Without spreading, page cache stays local
    Given a file "data" of 300 pages
    When cpuset "first" changes its memory nodes to 0-2
    And "t" reads "data"
    Then "data" is entirely on node 0

  @P48
  Scenario: With memory_spread_page it reaches every allowed node
    Given a file "data" of 300 pages
    When cpuset "first" changes its memory nodes to 0-2
    And cpuset "first" turns memory_spread_page on
    And "t" reads "data"
    Then "data" is placed:
      | node | amount     |
      | 0    | 30% to 37% |
      | 1    | 30% to 37% |
      | 2    | 30% to 37% |

  @P49
  Scenario: Spread page cache follows a change of cpuset.mems
    Given a file "data" of 400 pages
    And cpuset "first" turns memory_spread_page on
    When cpuset "first" changes its memory nodes to 0-1
    And "t" reads pages 0-199 of "data"
    And cpuset "first" changes its memory nodes to 1-2
    And "t" reads pages 200-399 of "data"
    Then pages 0-199 of "data" are placed:
      | node | amount     |
      | 0    | 45% to 55% |
      | 1    | 45% to 55% |
    And pages 200-399 of "data" are placed:
      | node | amount     |
      | 1    | 45% to 55% |
      | 2    | 45% to 55% |
