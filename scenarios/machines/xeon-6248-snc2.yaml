# Figures from a public report of numactl --hardware. The name may be inferred from the layout.
version: 1
description: Two Intel Xeon Gold 6248 sockets in sub-NUMA clustering mode
nodes:
  - node: 0
    cpus: 0-2,5-6,10-12,15-16,40-42,45-46,50-52,55-56
    memory: 46893 MiB
    free: 45982 MiB
    distances: 10 11 21 21
  - node: 1
    cpus: 3-4,7-9,13-14,17-19,43-44,47-49,53-54,57-59
    memory: 48379 MiB
    free: 48235 MiB
    distances: 11 10 21 21
  - node: 2
    cpus: 20-22,25-26,30-32,35-36,60-62,65-66,70-72,75-76
    memory: 48353 MiB
    free: 48022 MiB
    distances: 21 21 10 11
  - node: 3
    cpus: 23-24,27-29,33-34,37-39,63-64,67-69,73-74,77-79
    memory: 48378 MiB
    free: 48196 MiB
    distances: 21 21 11 10
