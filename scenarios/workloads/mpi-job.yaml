# yaml-language-server: $schema=../schemas/workload.schema.json
version: 1
description: An MPI job with a rank on every CPU, each of which touches its own part of the grid
tasks:
  - task: mpirun
  - task: rank
    forked-from: mpirun
    count: 1 per CPU
regions:
  - region: mailboxes
    of: mpirun
    size: 0.5%
    shared: true
    touched-by: rank
  - region: grid
    of: rank
    size: 30%
    used-by: rank
