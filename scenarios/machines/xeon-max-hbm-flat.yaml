# Figures from a public report of numactl --hardware. The name may be inferred from the layout.
version: 1
description: Two Intel Xeon Max sockets with their HBM as nodes 2 and 3
nodes:
  - node: 0
    cpus: 0-51,104-155
    memory: 515524 MiB
    free: 497948 MiB
    distances: 10 21 13 23
  - node: 1
    cpus: 52-103,156-207
    memory: 514994 MiB
    free: 497013 MiB
    distances: 21 10 23 13
  - node: 2
    cpus: none
    memory: 65536 MiB
    free: 65424 MiB
    distances: 13 23 10 23
  - node: 3
    cpus: none
    memory: 65536 MiB
    free: 65433 MiB
    distances: 23 13 23 10
