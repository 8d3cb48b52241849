# Figures from a public report of numactl --hardware. The name may be inferred from the layout.
version: 1
description: Eight nodes at three remote distances
nodes:
  - node: 0
    cpus: 0-9,80-89
    memory: 126928 MiB
    free: 126452 MiB
    distances: 10 12 17 17 19 19 19 19
  - node: 1
    cpus: 10-19,90-99
    memory: 129019 MiB
    free: 128813 MiB
    distances: 12 10 17 17 19 19 19 19
  - node: 2
    cpus: 20-29,100-109
    memory: 129019 MiB
    free: 128875 MiB
    distances: 17 17 10 12 19 19 19 19
  - node: 3
    cpus: 30-39,110-119
    memory: 129019 MiB
    free: 128850 MiB
    distances: 17 17 12 10 19 19 19 19
  - node: 4
    cpus: 40-49,120-129
    memory: 128993 MiB
    free: 128862 MiB
    distances: 19 19 19 19 10 12 17 17
  - node: 5
    cpus: 50-59,130-139
    memory: 129019 MiB
    free: 128872 MiB
    distances: 19 19 19 19 12 10 17 17
  - node: 6
    cpus: 60-69,140-149
    memory: 129019 MiB
    free: 128852 MiB
    distances: 19 19 19 19 17 17 10 12
  - node: 7
    cpus: 70-79,150-159
    memory: 112889 MiB
    free: 112720 MiB
    distances: 19 19 19 19 17 17 12 10
