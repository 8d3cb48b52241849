# yaml-language-server: $schema=../schemas/workload.schema.json
version: 1
description: An inference server that loads its weights on one thread and reads them from all CPUs
tasks:
  - task: server
  - task: worker
    thread-of: server
    count: 1 per CPU
regions:
  - region: weights
    of: server
    size: 20%
    used-by: worker
  - region: attention cache
    of: server
    size: 10%
    touched-by: worker
    used-by: worker
    used-in-parts: true
