# Recorded under QEMU from numactl 2.0.16, taskset 2.38.1 and systemd 252 on Linux 6.12, by reading
# /proc/self/status and numa_maps in the program that each one started. The errno stands for any refusal.
Feature: Launch settings mean what they mean to the real tools

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  |
      | 0    | 0-1  | 256 MiB |
      | 1    | 2-3  | 256 MiB |
      | 2    | 4-5  | none    |
      | 3    | none | 256 MiB |
      | 4    | none | 256 MiB |

  Scenario Outline: <settings>
    When "db" is started with "<settings>"
    Then "db" may run on CPUs <cpus>
    And "db" may use memory nodes <nodes>
    And the memory policy of "db" reads "<policy>"

    Examples:
      | settings                                                  | cpus    | nodes   | policy                |
      | numactl --cpunodebind=0 --interleave=all                  | 0-1     | 0-1,3-4 | interleave:0-1,3-4    |
      | numactl -N 1 -m 1                                         | 2-3     | 0-1,3-4 | bind:1                |
      | numactl -N1 -m3,4                                         | 2-3     | 0-1,3-4 | bind:3-4              |
      | numactl --membind 0-1 --physcpubind 1,4-5                 | 1,4-5   | 0-1,3-4 | bind:0-1              |
      | numactl -l                                                | 0-5     | 0-1,3-4 | local                 |
      | numactl --localalloc -C 3                                 | 3       | 0-1,3-4 | local                 |
      | numactl --preferred=3                                     | 0-5     | 0-1,3-4 | prefer:3              |
      | numactl -p +2                                             | 0-5     | 0-1,3-4 | prefer:3              |
      | numactl --preferred-many=1,3                              | 0-5     | 0-1,3-4 | prefer (many):1,3     |
      | numactl -P all                                            | 0-5     | 0-1,3-4 | prefer (many):0-1,3-4 |
      | numactl --inter=0,1                                       | 0-5     | 0-1,3-4 | interleave:0-1        |
      | numactl -i !0                                             | 0-5     | 0-1,3-4 | interleave:1,3        |
      | numactl -i !4                                             | 0-5     | 0-1,3-4 | interleave:0-1,3-4    |
      | numactl -i !1,3                                           | 0-5     | 0-1,3-4 | interleave:0          |
      | numactl -m !+0                                            | 0-5     | 0-1,3-4 | bind:1,3              |
      | numactl -i +1-2                                           | 0-5     | 0-1,3-4 | interleave:1,3        |
      | numactl -i 0-4                                            | 0-5     | 0-1,3-4 | interleave:0-1,3-4    |
      | numactl -a -m 1,2                                         | 0-5     | 0-1,3-4 | bind:1                |
      | numactl -a -N 2                                           | 4-5     | 0-1,3-4 | default               |
      | numactl -N 1,3                                            | 2-3     | 0-1,3-4 | default               |
      | numactl -N all                                            | 0-3     | 0-1,3-4 | default               |
      | numactl -a -N all                                         | 0-5     | 0-1,3-4 | default               |
      | numactl -N !0                                             | 2-5     | 0-1,3-4 | default               |
      | numactl -N +1                                             | 2-3     | 0-1,3-4 | default               |
      | numactl --cpubind=1                                       | 2-3     | 0-1,3-4 | default               |
      | numactl -N 1 -m same                                      | 2-3     | 0-1,3-4 | bind:1                |
      | numactl -C all                                            | 0-5     | 0-1,3-4 | default               |
      | numactl -C !0-1                                           | 2-5     | 0-1,3-4 | default               |
      | numactl -C +1,3                                           | 1,3     | 0-1,3-4 | default               |
      | numactl -C 1 -N 1                                         | 2-3     | 0-1,3-4 | default               |
      | numactl -N 1 -C 0                                         | 0       | 0-1,3-4 | default               |
      | numactl -lC2                                              | 2       | 0-1,3-4 | local                 |
      | taskset -c 1,3                                            | 1,3     | 0-1,3-4 | default               |
      | taskset --cpu-list 0-5:2                                  | 0,2,4   | 0-1,3-4 | default               |
      | taskset -c 4-9                                            | 4-5     | 0-1,3-4 | default               |
      | taskset 0x6                                               | 1-2     | 0-1,3-4 | default               |
      | taskset 30                                                | 4-5     | 0-1,3-4 | default               |
      | taskset -c 2-3 numactl -C +1                              | 3       | 0-1,3-4 | default               |
      | taskset -c 2-3 numactl -C !2                              | 0-1,3-5 | 0-1,3-4 | default               |
      | taskset -c 2-3 numactl -a -C 0                            | 0       | 0-1,3-4 | default               |
      | taskset -c 2-3 numactl -N 0                               | 0-1     | 0-1,3-4 | default               |
      | numactl -m 1 taskset -c 0                                 | 0       | 0-1,3-4 | bind:1                |
      | NUMAPolicy=interleave NUMAMask=all                        | 0-5     | 0-1,3-4 | interleave:0-1,3-4    |
      | NUMAPolicy=bind NUMAMask=1 CPUAffinity=numa               | 2-3     | 0-1,3-4 | bind:1                |
      | NUMAPolicy=bind NUMAMask=0 NUMAMask=3                     | 0-5     | 0-1,3-4 | bind:0,3              |
      | NUMAPolicy=preferred NUMAMask=3                           | 0-5     | 0-1,3-4 | prefer:3              |
      | NUMAPolicy=preferred                                      | 0-5     | 0-1,3-4 | local                 |
      | NUMAPolicy=local                                          | 0-5     | 0-1,3-4 | local                 |
      | NUMAPolicy=local NUMAMask=1                               | 0-5     | 0-1,3-4 | local                 |
      | NUMAPolicy=default NUMAMask=1                             | 0-5     | 0-1,3-4 | default               |
      | NUMAMask=1                                                | 0-5     | 0-1,3-4 | prefer:1              |
      | NUMAMask=1 CPUAffinity=numa                               | 2-3     | 0-1,3-4 | prefer:1              |
      | NUMAPolicy=bind NUMAMask=1 CPUAffinity=0 CPUAffinity=numa | 2-3     | 0-1,3-4 | bind:1                |
      | NUMAPolicy=bind NUMAMask=1 CPUAffinity=numa CPUAffinity=0 | 0       | 0-1,3-4 | bind:1                |
      | CPUAffinity=0 CPUAffinity=4-5                             | 0,4-5   | 0-1,3-4 | default               |
      | CPUAffinity=0 CPUAffinity= CPUAffinity=3                  | 3       | 0-1,3-4 | default               |
      | CPUAffinity=4-9                                           | 4-5     | 0-1,3-4 | default               |
      | AllowedCPUs=2-3 AllowedMemoryNodes=1,3                    | 2-3     | 1,3     | default               |
      | AllowedCPUs=0 AllowedCPUs=3                               | 0,3     | 0-1,3-4 | default               |
      | AllowedMemoryNodes=0 AllowedMemoryNodes=3                 | 0-5     | 0,3     | default               |
      | AllowedCPUs=2-3 CPUAffinity=1-2                           | 2       | 0-1,3-4 | default               |
      | AllowedMemoryNodes=1,3 NUMAPolicy=interleave NUMAMask=all | 0-5     | 1,3     | interleave:1,3        |
      | AllowedMemoryNodes=2                                      | 0-5     | 0-1,3-4 | default               |

  Scenario Outline: <settings> is refused
    When "db" is started with "<settings>"
    Then the call fails with EINVAL

    Examples:
      | settings                                        |
      | numactl -p 0,1                                  |
      | numactl -i +4                                   |
      | numactl -i 0-2                                  |
      | numactl -m 2                                    |
      | numactl -m 1,2                                  |
      | numactl -a -m 2                                 |
      | numactl -m 5                                    |
      | numactl -N 2                                    |
      | numactl -N 1-2                                  |
      | numactl -N 3                                    |
      | numactl -C 6                                    |
      | numactl -C 4-9                                  |
      | taskset -c 9                                    |
      | taskset -c 2-3 numactl -C 0                     |
      | NUMAPolicy=preferred NUMAMask=0-1               |
      | NUMAPolicy=bind                                 |
      | NUMAPolicy=bind NUMAMask=2                      |
      | NUMAPolicy=bind NUMAMask=3 CPUAffinity=numa     |
      | AllowedCPUs=2-3 CPUAffinity=0                   |
      | AllowedMemoryNodes=1 NUMAPolicy=bind NUMAMask=0 |

  Scenario Outline: In a cpuset, <settings>
    Given a cpuset "jobs" with CPUs 2-5 and memory nodes 1,3-4
    And a task "db" on CPU 2
    And "db" joins cpuset "jobs"
    When "db" is started with "<settings>"
    Then "db" may run on CPUs <cpus>
    And "db" may use memory nodes <nodes>
    And the memory policy of "db" reads "<policy>"

    Examples:
      | settings          | cpus | nodes | policy           |
      | numactl -i all    | 2-5  | 1,3-4 | interleave:1,3-4 |
      | numactl -m +0     | 2-5  | 1,3-4 | bind:1           |
      | numactl -i +1-2   | 2-5  | 1,3-4 | interleave:3-4   |
      | numactl -i !1     | 2-5  | 1,3-4 | interleave:3     |
      | numactl -i !+1    | 2-5  | 1,3-4 | interleave:1     |
      | numactl -a -i 0-1 | 2-5  | 1,3-4 | interleave:1     |
      | numactl -a -i all | 2-5  | 1,3-4 | interleave:1,3-4 |
      | numactl -a -m +1  | 2-5  | 1,3-4 | bind:1           |
      | numactl -i 1-4    | 2-5  | 1,3-4 | interleave:1,3-4 |
      | numactl -N all    | 2-3  | 1,3-4 | default          |
      | numactl -N +0     | 2-3  | 1,3-4 | default          |
      | numactl -C +0-1   | 2-3  | 1,3-4 | default          |
      | numactl -C !+0    | 3-5  | 1,3-4 | default          |
      | numactl -a -C 1-2 | 2    | 1,3-4 | default          |
      | taskset -c 0-2    | 2    | 1,3-4 | default          |

  Scenario Outline: In a cpuset, <settings> is refused
    Given a cpuset "jobs" with CPUs 2-5 and memory nodes 1,3-4
    And a task "db" on CPU 2
    And "db" joins cpuset "jobs"
    When "db" is started with "<settings>"
    Then the call fails with EINVAL

    Examples:
      | settings        |
      | numactl -m 0    |
      | numactl -a -m 0 |
      | numactl -N 0    |
      | numactl -C 0    |
      | taskset -c 0    |
