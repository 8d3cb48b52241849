@zones
Feature: Zones
  A node's memory is divided by physical address, because some devices reach only low addresses.
  The low zones exist once in the whole machine, on the node that has the lowest addresses.

  Scenario: Only the first node has the low zones
    Given the machine "xeon-2s-e5-2698bv3"
    Then the zones of node 0 are:
      | zone   | size               |
      | DMA    | 15 MiB to 16 MiB   |
      | DMA32  | 3 GiB to 4 GiB     |
      | Normal | 121 GiB to 122 GiB |
    And the zones of node 1 are:
      | zone   |
      | Normal |

  Scenario: A small machine has no Normal zone at all
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 20 30  |
      | 1    | 1    | 256 MiB | 20 10 20  |
      | 2    | 2    | 256 MiB | 30 20 10  |
    Then the zonelist of node 1 is 1/DMA32, 2/DMA32, 0/DMA32, 0/DMA
    And the zones of node 2 are:
      | zone  | size               |
      | DMA32 | 220 MiB to 256 MiB |

  Scenario: A request for low memory is remote from every other node
    Given the machine "xeon-2s-e5-2698bv3"
    When the kernel allocates 64 MiB as "ring" on CPU 16 from zone DMA32
    Then "ring" is entirely in zone 0/DMA32

  Scenario: A low zone runs out with the machine all but empty
    Given the machine "xeon-2s-e5-2698bv3"
    When the kernel allocates 32 MiB as "bounce buffers" on CPU 0 from zone DMA
    Then the call fails with ENOMEM

  Scenario: A 32-bit kernel keeps its own pages below 896 MiB, and so on node 0
    Given a machine with these nodes:
      | node | cpus | memory |
      | 0    | 0-1  | 4 GiB  |
      | 1    | 2-3  | 4 GiB  |
    And the kernel is 32-bit
    And a task "app" on CPU 2
    When "app" allocates 1 GiB as "heap"
    And the kernel allocates 100 MiB as "inodes" on CPU 2
    Then the zonelist of node 1 is 1/HighMem, 0/HighMem, 0/Normal, 0/DMA
    And "heap" is entirely on node 1
    But "inodes" is entirely in zone 0/Normal
    When the kernel allocates 1 GiB as "more inodes" on CPU 2
    Then the call fails with ENOMEM
