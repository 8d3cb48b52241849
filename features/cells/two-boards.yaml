# yaml-language-server: $schema=../../scenarios/schemas/machine.schema.json
version: 1
description: An invented machine of two boards on a backplane, with an IO drawer on the second
cells:
  - {cell: cell 0, cpus: 0-3, memory: 1 GiB}
  - {cell: cell 1, cpus: 4-7, memory: 1 GiB}
  - {cell: cell 2, cpus: 8-11, memory: 1 GiB}
  - {cell: cell 3, cpus: 12-15, memory: 1 GiB}
  - {cell: IO drawer, buses: [pci0]}
crossbars:
  - {crossbar: board 0, joins: [cell 0, cell 1], distance: 2}
  - {crossbar: board 1, joins: [cell 2, cell 3], distance: 2}
  - {crossbar: backplane, joins: [board 0, board 1], distance: 18, bandwidth: 10 GB/s}
links:
  - {joins: [board 1, IO drawer], distance: 4, bandwidth: 16 GB/s}
