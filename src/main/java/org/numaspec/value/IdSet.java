package org.numaspec.value;

import java.util.BitSet;
import java.util.Collection;
import java.util.PrimitiveIterator;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of node or CPU ids: the kernel's nodemask and cpumask. */
public final class IdSet implements Iterable<Integer> {
  public static final IdSet EMPTY = new IdSet(new BitSet());

  private static final Pattern ITEM = Pattern.compile("([0-9]+)(?:-([0-9]+))?");
  private static final Pattern DASH = Pattern.compile("\\s?[-\u2013]\\s?");
  private static final Pattern SEPARATOR =
      Pattern.compile("\\s*+,\\s*+(?:and\\s++)?|\\s++and\\s++|\\s++");

  private final BitSet bits;

  private IdSet(BitSet bits) {
    this.bits = bits;
  }

  public static IdSet of(int... ids) {
    return of(IntStream.of(ids));
  }

  public static IdSet of(IntStream ids) {
    BitSet bits = new BitSet();
    ids.forEachOrdered(bits::set);
    return new IdSet(bits);
  }

  public static IdSet of(Collection<Integer> ids) {
    return of(ids.stream().mapToInt(Integer::intValue));
  }

  /** The ids from {@code first} to {@code last}, both included. */
  public static IdSet range(int first, int last) {
    BitSet bits = new BitSet();
    bits.set(first, last + 1);
    return new IdSet(bits);
  }

  public static IdSet parseNodes(String text) {
    return parse(text, "node", Limits.MAX_NODES);
  }

  public static IdSet parseCpus(String text) {
    return parse(text, "CPU", Limits.MAX_CPUS);
  }

  /** Reads {@code 0-3,8}, {@code 0, 1 and 3} or {@code 0 1 2}. Blank or {@code none} is empty. */
  private static IdSet parse(String text, String noun, int limit) {
    String list = text.strip();
    if (list.isEmpty() || list.equalsIgnoreCase("none")) {
      return EMPTY;
    }
    BitSet bits = new BitSet();
    for (String item : SEPARATOR.split(DASH.matcher(list).replaceAll("-"), -1)) {
      Matcher range = ITEM.matcher(item);
      if (!range.matches()) {
        throw new BadInput('"' + list + "\" is not a list of " + noun + "s; write one like 0-3,8");
      }
      int first = id(range.group(1), noun, limit);
      int last = range.group(2) == null ? first : id(range.group(2), noun, limit);
      if (last < first) {
        throw new BadInput("the " + noun + " range " + item + " runs backwards");
      }
      bits.set(first, last + 1);
    }
    return new IdSet(bits);
  }

  private static int id(String digits, String noun, int limit) {
    if (digits.length() > 9 || Integer.parseInt(digits) >= limit) {
      throw new BadInput(
          noun + " " + digits + " is past the limit: " + noun + " ids end at " + (limit - 1));
    }
    return Integer.parseInt(digits);
  }

  public boolean contains(int id) {
    return id >= 0 && bits.get(id);
  }

  public boolean containsAll(IdSet other) {
    return other.minus(this).isEmpty();
  }

  public boolean intersects(IdSet other) {
    return bits.intersects(other.bits);
  }

  public boolean isEmpty() {
    return bits.isEmpty();
  }

  public int size() {
    return bits.cardinality();
  }

  /** The lowest id, or -1 if there is none. */
  public int first() {
    return bits.nextSetBit(0);
  }

  /** The highest id, or -1 if there is none. */
  public int last() {
    return bits.length() - 1;
  }

  public IdSet and(IdSet other) {
    return combine(other, BitSet::and);
  }

  public IdSet or(IdSet other) {
    return combine(other, BitSet::or);
  }

  public IdSet minus(IdSet other) {
    return combine(other, BitSet::andNot);
  }

  private IdSet combine(IdSet other, BiConsumer<BitSet, BitSet> operation) {
    BitSet result = new BitSet();
    result.or(bits);
    operation.accept(result, other.bits);
    return new IdSet(result);
  }

  public IntStream stream() {
    return bits.stream();
  }

  public int[] toArray() {
    return stream().toArray();
  }

  @Override
  public PrimitiveIterator.OfInt iterator() {
    return stream().iterator();
  }

  /** With its noun: {@code node 3}, {@code nodes 0-1} or {@code no nodes}. */
  public String named(String noun) {
    return isEmpty() ? "no " + noun + "s" : noun + (size() == 1 ? " " : "s ") + this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IdSet that && bits.equals(that.bits);
  }

  @Override
  public int hashCode() {
    return bits.hashCode();
  }

  /** The kernel's list format, {@code 0-3,8}; empty for the empty set. */
  @Override
  public String toString() {
    StringJoiner list = new StringJoiner(",");
    int first = bits.nextSetBit(0);
    while (first >= 0) {
      int end = bits.nextClearBit(first);
      list.add(end - first == 1 ? String.valueOf(first) : first + "-" + (end - 1));
      first = bits.nextSetBit(end);
    }
    return list.toString();
  }
}
