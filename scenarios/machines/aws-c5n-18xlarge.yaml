# Figures from the numactl --hardware report in github.com/awslabs/aws-c-s3/pull/403.
version: 1
description: An Amazon EC2 c5n.18xlarge instance with two nodes
nodes:
  - node: 0
    cpus: 0-17,36-53
    memory: 94590 MiB
    free: 44981 MiB
    distances: 10 21
  - node: 1
    cpus: 18-35,54-71
    memory: 94710 MiB
    free: 79679 MiB
    distances: 21 10
