@zonelist-order
Feature: The order of a zonelist
  Once the local Normal zone is full, an allocation can take the local DMA32 or a remote Normal.
  Today's kernels go by node, and stay local. Older ones could go by zone, and spare low memory.

  Background:
    Given a machine with these nodes:
      | node | cpus | memory |
      | 0    | 0-1  | 6 GiB  |
      | 1    | 2-3  | 4 GiB  |

  Scenario: By node, a list has all of one node before any of the next
    Then the zonelist of node 0 is 0/Normal, 0/DMA32, 0/DMA, 1/Normal
    And the zonelist of node 1 is 1/Normal, 0/Normal, 0/DMA32, 0/DMA

  Scenario: By zone, the low zones come last
    Given zonelists are ordered by zone
    Then the zonelist of node 0 is 0/Normal, 1/Normal, 0/DMA32, 0/DMA

  Scenario: Node order keeps memory local, and a device then goes without
    When the kernel allocates 5 GiB as "cache" on CPU 0
    Then "cache" is entirely on node 0
    When the kernel allocates 2 GiB as "frame buffers" on CPU 0 from zone DMA32
    Then the call fails with ENOMEM

  Scenario: Zone order serves the device, at the price of remote memory
    Given zonelists are ordered by zone
    When the kernel allocates 5 GiB as "cache" on CPU 0
    Then "cache" is placed in zones:
      | zone     | amount           |
      | 0/Normal | 1.9 GiB to 2 GiB |
      | 1/Normal | 3 GiB to 3.1 GiB |
    When the kernel allocates 2 GiB as "frame buffers" on CPU 0 from zone DMA32
    Then "frame buffers" is entirely in zone 0/DMA32
