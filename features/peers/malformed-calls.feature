Feature: Malformed calls, as LTP tests them
  The modes are 0 default, 1 preferred, 2 bind, 3 interleave and 4 local.

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 20 30  |
      | 1    | 1    | 256 MiB | 20 10 20  |
      | 2    | 2    | 256 MiB | 30 20 10  |
    And a task "t" on CPU 0
    And "t" allocates 16 pages as "heap"

  @R03
  Scenario Outline: Mode <mode> takes no nodes
    When "t" calls mbind on "heap" with mode <mode>, node 1 and flags 0
    Then the call fails with EINVAL

    Examples:
      | mode |
      | 0    |
      | 4    |

  @R04
  Scenario Outline: Mode <mode> needs nodes
    When "t" calls mbind on "heap" with mode <mode>, nodes none and flags 0
    Then the call fails with EINVAL

    Examples:
      | mode |
      | 2    |
      | 3    |

  @R05
  Scenario: Preferring no node means local
    When "t" calls mbind on "heap" with mode 1, nodes none and flags 0
    Then the policy of "heap" reads "local"

  @R06
  Scenario Outline: <call> refuses an unknown mode
    When "t" calls <call> on "heap" with mode 99, node 1 and flags 0
    Then the call fails with EINVAL

    Examples:
      | call          |
      | mbind         |
      | set_mempolicy |

  @R07
  Scenario Outline: <call> refuses flags that it does not have
    When "t" calls <call> on "heap" with mode 2, node 1 and flags <flags>
    Then the call fails with EINVAL

    Examples:
      | call          | flags |
      | mbind         | 0x400 |
      | get_mempolicy | 0x400 |
      | move_pages    | 1     |
