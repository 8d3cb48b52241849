package org.numaspec.value;

/** Pages {@code from} up to but not including {@code to} of a named region or file. */
public record PageRange(String region, long from, long to) {
  public PageRange {
    if (from < 0 || to < from) {
      throw new IllegalArgumentException("not a range: " + from + " to " + to);
    }
  }

  public static PageRange whole(String region, Size size) {
    return new PageRange(region, 0, size.pages());
  }

  public Size size() {
    return new Size(to - from);
  }

  public boolean overlaps(PageRange other) {
    return region.equals(other.region) && from < other.to && other.from < to;
  }

  @Override
  public String toString() {
    return "pages " + from + "-" + (to - 1) + " of \"" + region + '"';
  }
}
