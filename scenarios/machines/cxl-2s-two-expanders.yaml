# Figures from a public report of numactl --hardware. The name may be inferred from the layout.
version: 1
description: Two sockets with a CXL memory expander each
nodes:
  - node: 0
    cpus: 0-51,104-155
    memory: 64167 MiB
    free: 62245 MiB
    distances: 10 21 14 24
  - node: 1
    cpus: 52-103,156-207
    memory: 64472 MiB
    free: 61391 MiB
    distances: 21 10 24 14
  - node: 2
    cpus: none
    memory: 65536 MiB
    free: 65535 MiB
    distances: 14 24 10 26
  - node: 3
    cpus: none
    memory: 131072 MiB
    free: 131070 MiB
    distances: 24 14 26 10
