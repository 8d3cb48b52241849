# Figures from a public report of numactl --hardware. The name may be inferred from the layout.
version: 1
description: Two AMD EPYC sockets with four nodes each
nodes:
  - node: 0
    cpus: 0-15,128-143
    memory: 63733 MiB
    free: 62780 MiB
    distances: 10 12 12 12 32 32 32 32
  - node: 1
    cpus: 16-31,144-159
    memory: 64502 MiB
    free: 61774 MiB
    distances: 12 10 12 12 32 32 32 32
  - node: 2
    cpus: 32-47,160-175
    memory: 64456 MiB
    free: 63385 MiB
    distances: 12 12 10 12 32 32 32 32
  - node: 3
    cpus: 48-63,176-191
    memory: 64490 MiB
    free: 62613 MiB
    distances: 12 12 12 10 32 32 32 32
  - node: 4
    cpus: 64-79,192-207
    memory: 64502 MiB
    free: 63897 MiB
    distances: 32 32 32 32 10 12 12 12
  - node: 5
    cpus: 80-95,208-223
    memory: 64502 MiB
    free: 63769 MiB
    distances: 32 32 32 32 12 10 12 12
  - node: 6
    cpus: 96-111,224-239
    memory: 64502 MiB
    free: 63870 MiB
    distances: 32 32 32 32 12 12 10 12
  - node: 7
    cpus: 112-127,240-255
    memory: 64428 MiB
    free: 63712 MiB
    distances: 32 32 32 32 12 12 12 10
