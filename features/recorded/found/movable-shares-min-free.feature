# Recorded from Linux 6.1.0-59-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 1 machine 11 zones 4

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances         |
      | 0    | 0    | 768 MiB | 10 20 22 21 20 22 |
      | 1    | 1    | 256 MiB | 20 10 20 21 22 21 |
      | 2    | none | 256 MiB | 20 20 10 20 20 21 |
      | 3    | 2    | 256 MiB | 20 20 20 10 22 21 |
      | 4    | 3    | 256 MiB | 20 20 20 20 10 20 |
      | 5    | none | 256 MiB | 20 20 20 20 20 10 |
    And the kernel is Linux 6.1
    And the kernel boots with "movablecore=256M"

  Scenario: On Linux 6.1 zone Movable takes its share of min_free_kbytes
    Given the zones are:
      | node | zone    | size         |
      | 0    | DMA     | 15 MiB       |
      | 0    | DMA32   | 114871 pages |
      | 0    | Movable | 62355 pages  |
      | 1    | DMA32   | 64406 pages  |
      | 2    | DMA32   | 64468 pages  |
      | 3    | DMA32   | 64406 pages  |
      | 4    | DMA32   | 64406 pages  |
      | 5    | DMA32   | 64420 pages  |
    And sysctl vm.min_free_kbytes is set to 6024
    And sysctl vm.watermark_scale_factor is set to 255
    And sysctl vm.lowmem_reserve_ratio is set to 39 218 32 0 0
    Then the zones of node 0 are:
      | zone    | min                    | low                      | high                     |
      | DMA     | 9 pages to 13 pages    | 105 pages to 111 pages   | 201 pages to 209 pages   |
      | DMA32   | 338 pages to 348 pages | 3238 pages to 3306 pages | 6137 pages to 6265 pages |
      | Movable | 183 pages to 189 pages | 1757 pages to 1795 pages | 3331 pages to 3401 pages |
    And zone 0/DMA keeps 4497 pages to 4591 pages back from Movable requests
    And zone 0/DMA32 keeps 282 pages to 290 pages back from Movable requests
    And zone 0/Movable keeps at most 2 pages back from Movable requests
    And the zones of node 1 are:
      | zone  | min                    | low                      | high                     |
      | DMA32 | 189 pages to 195 pages | 1814 pages to 1854 pages | 3440 pages to 3512 pages |
    And zone 1/DMA32 keeps at most 2 pages back from Movable requests
    And the zones of node 2 are:
      | zone  | min                    | low                      | high                     |
      | DMA32 | 189 pages to 195 pages | 1815 pages to 1855 pages | 3442 pages to 3514 pages |
    And zone 2/DMA32 keeps at most 2 pages back from Movable requests
    And the zones of node 3 are:
      | zone  | min                    | low                      | high                     |
      | DMA32 | 189 pages to 195 pages | 1814 pages to 1854 pages | 3440 pages to 3512 pages |
    And zone 3/DMA32 keeps at most 2 pages back from Movable requests
    And the zones of node 4 are:
      | zone  | min                    | low                      | high                     |
      | DMA32 | 189 pages to 195 pages | 1814 pages to 1854 pages | 3440 pages to 3512 pages |
    And zone 4/DMA32 keeps at most 2 pages back from Movable requests
    And the zones of node 5 are:
      | zone  | min                    | low                      | high                     |
      | DMA32 | 189 pages to 195 pages | 1814 pages to 1854 pages | 3440 pages to 3512 pages |
    And zone 5/DMA32 keeps at most 2 pages back from Movable requests
