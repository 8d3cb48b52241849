package org.numaspec.run;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.numaspec.value.BadInput;

/** One of several equal parts of a run, counted from 1. */
public record Shard(int index, int count) {
  private static final Pattern FORM = Pattern.compile("(\\d{1,6})/(\\d{1,6})");

  public static Shard parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (parts.matches()) {
      Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
      if (shard.index >= 1 && shard.index <= shard.count) {
        return shard;
      }
    }
    throw new BadInput(
        "--shard takes I/N with I from 1 to N, such as 2/4, and got \"" + text + "\"");
  }

  /** Neighbours stay together, since they tend to share a machine and so a boot. */
  <T> List<T> of(List<T> all) {
    return all.subList(boundary(index - 1, all.size()), boundary(index, all.size()));
  }

  private int boundary(int shards, int size) {
    return (int) (((long) shards * size + count - 1) / count);
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
