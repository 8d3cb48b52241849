@zones
Feature: Watermarks and reserves
  A zone stops serving before it is empty. Its watermarks keep pages for emergencies, and its
  reserves keep low memory from requests that could have gone higher.

  Scenario: min_free_kbytes is shared among the zones by size
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 20 30  |
      | 1    | 1    | 256 MiB | 20 10 20  |
      | 2    | 2    | 256 MiB | 30 20 10  |
    And sysctl vm.min_free_kbytes is set to 32768
    Then the zones of node 1 are:
      | zone  | min             | low             | high             |
      | DMA32 | 7 MiB to 10 MiB | 9 MiB to 12 MiB | 11 MiB to 15 MiB |

  Scenario: watermark_scale_factor makes a node overflow early
    Given the machine "xeon-2s-e5-2698bv3"
    And sysctl vm.watermark_scale_factor is set to 1000
    And a task "db" on CPU 16
    When "db" allocates 120 GiB as "heap"
    Then "heap" is placed:
      | node | amount             |
      | 1    | 113 GiB to 114 GiB |
      | 0    | 6 GiB to 7 GiB     |

  Scenario: A low zone keeps back 1/256 of what lies above it
    Given the machine "xeon-2s-e5-2698bv3"
    Then zone 0/DMA32 keeps 480 MiB to 490 MiB back from Normal requests
    And zone 0/DMA32 keeps nothing back from DMA32 requests

  Scenario: So a device still gets low memory on a full node
    Given the machine "xeon-2s-e5-2698bv3"
    And a task "db" on CPU 0
    And "db" allocates 130 GiB as "heap"
    When the kernel allocates 256 MiB as "ring" on CPU 0 from zone DMA32
    Then "ring" is entirely in zone 0/DMA32

  Scenario: Without the reserve it does not
    Given the machine "xeon-2s-e5-2698bv3"
    And sysctl vm.lowmem_reserve_ratio is set to 0 0 0 0 0
    When the kernel allocates 130 GiB as "cache" on CPU 0
    And the kernel allocates 256 MiB as "ring" on CPU 0 from zone DMA32
    Then the call fails with ENOMEM

  Scenario: On a small machine the same rules guard DMA
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 512 MiB | 10 20 30  |
      | 1    | 1    | 256 MiB | 20 10 20  |
      | 2    | 2    | 256 MiB | 30 20 10  |
    Then zone 0/DMA keeps 400 pages to 500 pages back from DMA32 requests
    When sysctl vm.lowmem_reserve_ratio is set to 64 256 32 0 0
    And sysctl vm.watermark_scale_factor is set to 1000
    Then zone 0/DMA keeps 1600 pages to 2000 pages back from DMA32 requests
    And the zones of node 1 are:
      | zone  | low        | high       |
      | DMA32 | 10% to 15% | 20% to 25% |
