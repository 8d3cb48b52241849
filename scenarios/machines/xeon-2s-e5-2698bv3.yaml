# Figures from a public report of numactl --hardware. The name may be inferred from the layout.
version: 1
description: Two Intel Xeon E5-2698B v3 sockets with one node each
nodes:
  - node: 0
    cpus: 0-15,32-47
    memory: 128788 MiB
    free: 128163 MiB
    distances: 10 21
  - node: 1
    cpus: 16-31,48-63
    memory: 129010 MiB
    free: 128514 MiB
    distances: 21 10
