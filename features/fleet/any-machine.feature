Feature: One spec for many machines
  These sentences name no node, so they hold or fail on any machine. In a spec of your own,
  write "Given the machine under test" and name the machines with --machine.

  Scenario Outline: A small heap is local on <machine>
    Given the machine "<machine>"
    And a task "db" on CPU 0
    When "db" allocates 4 GiB as "heap"
    Then "heap" is local to "db"

    Examples:
      | machine                 |
      | epyc-2s-nps4            |
      | grace-hopper            |
      | power9-ac922-gpu        |
      | threadripper-3960x-nps4 |

  Scenario Outline: An interleave is even on <machine>
    Given the machine "<machine>"
    And a task "db" on CPU 0
    When "db" sets its memory policy to interleave over all nodes
    And "db" allocates 24 GiB as "heap"
    Then "heap" is spread evenly over all nodes

    Examples:
      | machine                 |
      | epyc-2s-nps4            |
      | grace-hopper            |
      | power9-ac922-gpu        |
      | threadripper-3960x-nps4 |
