# Figures from a public report of numactl --hardware. The name may be inferred from the layout.
version: 1
description: Intel Knights Landing in flat quadrant mode with MCDRAM as node 1
nodes:
  - node: 0
    cpus: 0-271
    memory: 98207 MiB
    free: 90456 MiB
    distances: 10 31
  - node: 1
    cpus: none
    memory: 16384 MiB
    free: 15758 MiB
    distances: 31 10
