package org.numaspec.value;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An amount of memory, in whole pages of 4 KiB. */
public record Size(long pages) implements Comparable<Size> {
  public static final int PAGE_BYTES = 4096;
  public static final int PAGES_PER_HUGE_PAGE = 512;
  public static final Size ZERO = new Size(0);

  private static final List<String> UNITS = List.of("KiB", "MiB", "GiB", "TiB", "PiB");
  private static final Pattern SPELLING = Pattern.compile("([0-9][0-9,._' ]{0,40}?) *([a-z]*)");
  private static final Pattern NUMBER =
      Pattern.compile("([0-9]+|[1-9][0-9]{0,2}([,_' ])[0-9]{3}(\\2[0-9]{3})*)(\\.[0-9]+)?");
  private static final Pattern UNIT = Pattern.compile("([kmgtp])(i?b|i)?");

  public Size {
    if (pages < 0) {
      throw new IllegalArgumentException("negative size: " + pages);
    }
  }

  public static Size ofBytes(long bytes) {
    return new Size(bytes / PAGE_BYTES + (bytes % PAGE_BYTES == 0 ? 0 : 1));
  }

  public static Size mib(long count) {
    return new Size(Math.multiplyExact(count, 256));
  }

  public static Size gib(long count) {
    return new Size(Math.multiplyExact(count, 256 * 1024));
  }

  /** Reads {@code 32 pages}, {@code 1.5 GiB}, {@code 2G} or {@code 65,536 MB}. Units are binary. */
  public static Size parse(String text) {
    Matcher parts = SPELLING.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new BadInput('"' + text + "\" is not a size; write one like 512 MiB or 32 pages");
    }
    if (!NUMBER.matcher(parts.group(1)).matches()) {
      throw new BadInput(
          "the number in \""
              + text
              + "\" is ambiguous; write decimals with a point (1.5 GiB) and thousands in groups of three (1,500 MiB)");
    }
    BigDecimal number = new BigDecimal(parts.group(1).replaceAll("[,_' ]", ""));
    if (number.signum() == 0 && parts.group(2).isEmpty()) {
      return ZERO;
    }
    if (parts.group(2).startsWith("page") && number.scale() > 0) {
      throw new BadInput(
          '"' + text + "\" is ambiguous: pages are whole, and a point does not separate thousands");
    }
    BigDecimal pages =
        number
            .multiply(BigDecimal.valueOf(bytesPerUnit(parts.group(2), text)))
            .divide(BigDecimal.valueOf(PAGE_BYTES), 0, RoundingMode.CEILING);
    if (pages.compareTo(BigDecimal.valueOf(Limits.MAX_PAGES)) > 0) {
      throw new BadInput('"' + text + "\" is past the limit of " + new Size(Limits.MAX_PAGES));
    }
    return new Size(pages.longValueExact());
  }

  private static long bytesPerUnit(String unit, String text) {
    if (UNIT.matcher(unit).matches()) {
      return 1L << (10 * (1 + "kmgtp".indexOf(unit.charAt(0))));
    }
    return switch (unit) {
      case "page", "pages" -> PAGE_BYTES;
      case "b", "byte", "bytes" -> 1;
      default ->
          throw new BadInput(
              '"' + text + "\" needs one of the units pages, " + String.join(", ", UNITS));
    };
  }

  public long bytes() {
    return Math.multiplyExact(pages, PAGE_BYTES);
  }

  public boolean isZero() {
    return pages == 0;
  }

  public Size plus(Size other) {
    return new Size(Math.addExact(pages, other.pages));
  }

  /** A spelling that parses back to this very size. */
  public String exact() {
    for (int unit = UNITS.size() - 1; unit > 0 && pages > 0; unit--) {
      if (pages % pagesPer(unit) == 0) {
        return pages / pagesPer(unit) + " " + UNITS.get(unit);
      }
    }
    return pages + (pages == 1 ? " page" : " pages");
  }

  /** A spelling for people: exact when small, else cut (never rounded up) to one decimal. */
  @Override
  public String toString() {
    if (pages < 4096) {
      return exact();
    }
    int unit = UNITS.size() - 1;
    while (pages < pagesPer(unit)) {
      unit--;
    }
    long rest = pages % pagesPer(unit);
    String decimal = rest == 0 ? "" : "." + rest * 10 / pagesPer(unit);
    return pages / pagesPer(unit) + decimal + " " + UNITS.get(unit);
  }

  private static long pagesPer(int unit) {
    return 1L << (10 * unit - 2);
  }

  @Override
  public int compareTo(Size other) {
    return Long.compare(pages, other.pages);
  }
}
