package org.numaspec.launch;

/** One launcher with its options read. Ids in them get their meaning only on a running kernel. */
interface Stage {
  void run(Launching process);
}
