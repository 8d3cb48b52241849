# Figures from a public report of numactl --hardware. The name may be inferred from the layout.
version: 1
description: AMD Threadripper 3960X with two of its four nodes memoryless
nodes:
  - node: 0
    cpus: 0-5,24-29
    memory: 0 MiB
    free: 0 MiB
    distances: 10 12 12 12
  - node: 1
    cpus: 6-11,30-35
    memory: 64307 MiB
    free: 19214 MiB
    distances: 12 10 12 12
  - node: 2
    cpus: 12-17,36-41
    memory: 64472 MiB
    free: 27945 MiB
    distances: 12 12 10 12
  - node: 3
    cpus: 18-23,42-47
    memory: 0 MiB
    free: 0 MiB
    distances: 12 12 12 10
