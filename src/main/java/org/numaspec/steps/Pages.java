package org.numaspec.steps;

import static org.numaspec.steps.match.Wording.quoted;

import java.util.Optional;
import java.util.regex.Pattern;
import org.numaspec.value.BadInput;
import org.numaspec.value.PageRange;
import org.numaspec.value.Size;

/** A RANGE as a spec writes it, before the size of what it names is known. */
public record Pages(String name, Optional<PageRange> part) {
  private static final Pattern BOUNDS =
      Pattern.compile("pages? ([0-9]{1,15})(?: ?[-\u2013] ?([0-9]{1,15}))? of ");

  public static Pages whole(String name) {
    return new Pages(name, Optional.empty());
  }

  /** Reads {@code "heap"}, {@code page 3 of "heap"} or {@code pages 10-19 of "heap"}. */
  static Pages parse(String text) {
    int quote = text.indexOf('"');
    String name = text.substring(quote + 1, text.length() - 1);
    if (quote == 0) {
      return whole(name);
    }
    var bounds = BOUNDS.matcher(text.substring(0, quote));
    if (!bounds.matches()) {
      throw new BadInput(text + " is not a range; write one like pages 10-19 of " + quoted(name));
    }
    long first = Long.parseLong(bounds.group(1));
    long last = bounds.group(2) == null ? first : Long.parseLong(bounds.group(2));
    if (last < first) {
      throw new BadInput("the range " + text + " runs backwards");
    }
    return new Pages(name, Optional.of(new PageRange(name, first, last + 1)));
  }

  PageRange within(Size size) {
    PageRange range = part.orElse(PageRange.whole(name, size));
    if (range.to() > size.pages()) {
      throw new BadInput(
          "page "
              + (range.to() - 1)
              + " is past the end of "
              + quoted(name)
              + ", which has pages 0-"
              + (size.pages() - 1));
    }
    return range;
  }
}
