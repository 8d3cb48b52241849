@zones
Feature: The Movable zone
  Memory that may be unplugged must hold only pages that can be moved. Tasks may use it, and the
  kernel's own allocations may not.

  Scenario: movablecore takes the same amount from each node
    Given the machine "xeon-2s-e5-2698bv3"
    And the kernel boots with "movablecore=64G"
    Then the zones of node 1 are:
      | zone    | size             |
      | Normal  | 93 GiB to 95 GiB |
      | Movable | 31 GiB to 33 GiB |

  Scenario: kernelcore says the same the other way round
    Given a machine with these nodes:
      | node | cpus | memory  |
      | 0    | 0    | 512 MiB |
      | 1    | 1    | 512 MiB |
    And the kernel boots with "kernelcore=512M"
    Then the zonelist of node 1 is 1/Movable, 1/DMA32, 0/Movable, 0/DMA32, 0/DMA

  Scenario: A node that is all Movable serves tasks and refuses the kernel
    Given the machine "cxl-2s-two-expanders"
    And the zones are:
      | node | zone    | size   |
      | 2    | Movable | 64 GiB |
    And a task "app" on CPU 0
    When "app" sets its memory policy to prefer node 2
    And "app" allocates 8 GiB as "heap"
    Then "heap" is entirely on node 2
    When the kernel allocates 1 MiB as "tables" on node 2 only
    Then the call fails with ENOMEM
