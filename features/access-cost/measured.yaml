# yaml-language-server: $schema=../../scenarios/schemas/machine.schema.json
version: 1
description: A socket with a memory expander. The figures are invented, to show the format
nodes:
  - {node: 0, cpus: 0-3, memory: 1 GiB, distances: 10 14}
  - {node: 1, cpus: none, memory: 1 GiB, distances: 14 10}
buses:
  - {bus: pci0, node: 0, devices: [eth0]}
measured:
  - {from: 0, to: 0, latency: 110 ns, bandwidth: 200 GB/s}
  - {from: 0, to: 1, latency: 250 ns, bandwidth: 20 GB/s}
