# Figures from a public report of numactl --hardware. The name may be inferred from the layout.
version: 1
description: Two Kunpeng 920 sockets with two dies each
nodes:
  - node: 0
    cpus: 0-23
    memory: 63379 MiB
    free: 61899 MiB
    distances: 10 16 32 33
  - node: 1
    cpus: 24-47
    memory: 64509 MiB
    free: 63942 MiB
    distances: 16 10 25 32
  - node: 2
    cpus: 48-71
    memory: 64509 MiB
    free: 63056 MiB
    distances: 32 25 10 16
  - node: 3
    cpus: 72-95
    memory: 63997 MiB
    free: 63420 MiB
    distances: 33 32 16 10
