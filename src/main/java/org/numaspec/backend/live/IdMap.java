package org.numaspec.backend.live;

import java.util.Arrays;
import org.numaspec.value.IdSet;

/**
 * Closes the gaps in a spec's ids, since Linux on x86 leaves none. The order is kept, and with it
 * every tie. Ids that the machine lacks go past the end, so that the kernel lacks them too.
 */
public record IdMap(IdSet present) {
  public static final IdMap IDENTITY = new IdMap(IdSet.EMPTY);

  public int toKernel(int id) {
    int below = (int) present.stream().filter(each -> each < id).count();
    return present.contains(id) ? below : present.size() + id - below;
  }

  public int toSpec(int id) {
    int[] ids = present.toArray();
    if (id < ids.length) {
      return ids[id];
    }
    int absent = id - ids.length;
    for (int each : ids) {
      absent += each <= absent ? 1 : 0;
    }
    return absent;
  }

  public IdSet toKernel(IdSet ids) {
    return IdSet.of(ids.stream().map(this::toKernel));
  }

  public IdSet toSpec(IdSet ids) {
    return IdSet.of(ids.stream().map(this::toSpec));
  }

  /** Whether the ids are in the same order for the kernel. An absent one in a gap may not be. */
  boolean keepsOrderOf(IdSet ids) {
    return Arrays.equals(ids.stream().map(this::toKernel).toArray(), toKernel(ids).toArray());
  }

  /** As a word of a request. */
  String word(IdSet ids) {
    return ids.isEmpty() ? "none" : toKernel(ids).toString();
  }

  /** Reads a list that the kernel printed. */
  IdSet read(String list) {
    return toSpec(IdSet.parseCpus(list));
  }
}
