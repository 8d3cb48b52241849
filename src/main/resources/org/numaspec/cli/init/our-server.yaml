# To describe your own server, run this on it:
#   numactl --hardware | numaspec machine import - > scenarios/machines/our-server.yaml
version: 1
description: Two sockets with 64 GiB each
nodes:
  - node: 0
    cpus: 0-15
    memory: 64 GiB
    distances: 10 21
  - node: 1
    cpus: 16-31
    memory: 64 GiB
    distances: 21 10
