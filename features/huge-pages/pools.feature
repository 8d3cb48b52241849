Feature: Pools of huge pages
  hugetlb pages are set aside on each node in advance. A mapping reserves its pages at once, and
  takes them as they are touched.

  Background:
    Given the machine "xeon-2s-e5-2698bv3"
    And node 0 has a pool of 4 huge pages of 1 GiB
    And node 1 has a pool of 4 huge pages of 1 GiB
    And a task "vm" on CPU 0

  Scenario: The local pool serves first, and then the next
    When "vm" allocates 6 GiB of 1 GiB huge pages as "guest"
    Then "guest" is placed:
      | node | amount |
      | 0    | 4 GiB  |
      | 1    | 2 GiB  |
    And the pool of 1 GiB pages on node 1 has 2 of 4 free

  Scenario: More than the pools hold is refused, however much else is free
    When "vm" maps 9 GiB of 1 GiB huge pages as "guest"
    Then the call fails with ENOMEM

  Scenario: A reservation counts before it is touched
    When "vm" maps 6 GiB of 1 GiB huge pages as "guest"
    Then the pool of 1 GiB pages on node 0 has 4 of 4 free
    When "vm" maps 4 GiB of 1 GiB huge pages as "second guest"
    Then the call fails with ENOMEM
