package org.numaspec.report;

import java.util.List;
import java.util.Optional;

/**
 * How much of a run a report has, so that a part is not taken for the whole.
 *
 * @param shard the {@code I/N} that the run was given, or nothing
 * @param missing the shards that a merge did not get
 */
public record Coverage(String shard, List<String> missing) {
  /** What a reader must be told, unless the report is of a whole run. */
  public Optional<String> caveat() {
    if (!missing.isEmpty()) {
      return Optional.of("it lacks shard " + String.join(", ", missing));
    }
    return shard.isEmpty() ? Optional.empty() : Optional.of("it has only shard " + shard);
  }
}
