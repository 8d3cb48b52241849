# yaml-language-server: $schema=../schemas/workload.schema.json
version: 1
description: A guest with four virtual CPUs and no NUMA of its own, whose memory is faulted in as it boots
tasks:
  - task: qemu
  - task: vcpu
    thread-of: qemu
    count: 4
regions:
  - region: guest memory
    of: qemu
    size: 12.5%
    touched-by: vcpu
    used-by: vcpu
