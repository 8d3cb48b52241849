# Recorded from Linux 6.12.121+deb12-amd64 under QEMU. Every Then is what that kernel did.
@recorded
Feature: Crosscheck, seed 21 machine 0 files 31

  Background:
    Given a machine with these nodes:
      | node | cpus | memory  | distances |
      | 0    | 0    | 384 MiB | 10 31     |
      | 1    | 1-2  | 128 MiB | 31 10     |
    And the kernel is Linux 6.12

  Scenario: Dropping the caches frees tmpfs pages that were never written
    Given a file "file1" of 79 pages
    And a file "file2" of 20 pages on tmpfs
    When a task "task2" on CPU 0
    And "task2" maps the file "file2" as "view1"
    And "task2" reads "view1"
    And "task2" executes a new program
    Given the page cache is dropped
    Then "file2" is not in memory
