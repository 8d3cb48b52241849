# Figures from a public report of numactl --hardware. The name may be inferred from the layout.
version: 1
description: IBM AC922 with two POWER9 sockets and four nodes of GPU memory
nodes:
  - node: 0
    cpus: 0-63
    memory: 257716 MiB
    free: 239932 MiB
    distances: 10 40 80 80 80 80
  - node: 8
    cpus: 64-127
    memory: 261728 MiB
    free: 244415 MiB
    distances: 40 10 80 80 80 80
  - node: 252
    cpus: none
    memory: 32256 MiB
    free: 30807 MiB
    distances: 80 80 10 80 80 80
  - node: 253
    cpus: none
    memory: 32256 MiB
    free: 30823 MiB
    distances: 80 80 80 10 80 80
  - node: 254
    cpus: none
    memory: 32256 MiB
    free: 30808 MiB
    distances: 80 80 80 80 10 80
  - node: 255
    cpus: none
    memory: 32256 MiB
    free: 30823 MiB
    distances: 80 80 80 80 80 10
