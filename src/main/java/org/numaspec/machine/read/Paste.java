package org.numaspec.machine.read;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.numaspec.text.Place;
import org.numaspec.value.BadInput;

/** The lines of {@code numactl --hardware} within a paste, without what was put before each. */
final class Paste {
  /** What numactl starts its lines with. A web page may have run them all into one. */
  static final Pattern KEYWORD =
      Pattern.compile(
          "(?i)\\b(?:available: *+[0-9]++ ++nodes?|node ++([0-9]++) ++(cpus|size|free) *+:|node ++distances *+:)");

  private static final int MAX_LINES = 200_000;
  private static final int MAX_LINE = 1 << 20;
  private static final int MAX_PREFIX = 200;
  private static final int MAX_KEYWORD = 24;
  private static final Pattern HALF_A_KEYWORD =
      Pattern.compile("(?i)\\b(?:node(?: ++[0-9]++)?|available:(?: *+[0-9]++)?)$");
  private static final Pattern OWN_WORDS =
      Pattern.compile("(?i)(?:[0-9 ,()-]|MB|nodes?|(?:cpus|size|free):)++");
  private static final Pattern NUMBERS = Pattern.compile("[0-9 ,-]*+");
  private static final Pattern CPUS = Pattern.compile("(?i)(node ++[0-9]++ ++cpus *+:)?[0-9 ,-]*+");

  /** A line, or the part of one from a keyword to the next. */
  record Line(Place place, String text) {
    void refuseOmission() {
      Omission.refuse(place, text);
    }
  }

  private final List<Line> lines = new ArrayList<>();
  private Pattern prefix = Pattern.compile("");

  private boolean begun;

  private Paste() {}

  static List<Line> lines(String text, Place start) {
    Paste paste = new Paste();
    Iterator<String> raw = text.lines().iterator();
    for (int index = 0; raw.hasNext(); index++) {
      String line = raw.next();
      if (line.length() > MAX_LINE) {
        throw start.down(index).mistake("the line is past the limit of 1 MiB");
      }
      if (index == MAX_LINES) {
        throw tooLong(start.down(index));
      }
      paste.take(start.down(index), Decoration.withoutMarkup(line));
    }
    return paste.lines;
  }

  private void take(Place place, String line) {
    Matcher keyword = KEYWORD.matcher(line);
    boolean found = keyword.find();
    if (!found || continuesOutput(line.substring(0, keyword.start()))) {
      split(place, mended(withoutPrefix(line)));
      return;
    }
    begun = true;
    if (keyword.start() <= MAX_PREFIX) {
      prefix = shapeOf(line.substring(0, keyword.start()));
    }
    split(place, line.substring(keyword.start()));
  }

  /** In reflowed text, what stands before a keyword is the end of the line before, no prefix. */
  private boolean continuesOutput(String before) {
    String words = Decoration.bare(withoutPrefix(before));
    return begun
        && OWN_WORDS.matcher(words).matches()
        && (!NUMBERS.matcher(words).matches() || CPUS.matcher(last().text).matches());
  }

  /** If the line break fell within a keyword, its first half moves down to this line. */
  private String mended(String line) {
    if (lines.isEmpty()) {
      return line;
    }
    Line last = last();
    int length = last.text.length();
    Matcher half = HALF_A_KEYWORD.matcher(last.text);
    if (!half.find(Math.max(0, length - MAX_KEYWORD))) {
      return line;
    }
    String whole = half.group() + " " + Decoration.bare(line);
    if (!KEYWORD.matcher(whole).lookingAt()) {
      return line;
    }
    lines.remove(lines.size() - 1);
    add(last.place, last.text.substring(0, half.start()));
    return whole;
  }

  private void split(Place place, String line) {
    int from = 0;
    Matcher keyword = KEYWORD.matcher(line);
    while (keyword.find()) {
      add(place, line.substring(from, keyword.start()));
      from = keyword.start();
    }
    add(place, line.substring(from));
  }

  private Line last() {
    return lines.get(lines.size() - 1);
  }

  private String withoutPrefix(String line) {
    Matcher before = prefix.matcher(line);
    return before.lookingAt() ? line.substring(before.end()) : line;
  }

  /** A log's prefix changes from line to line only in its digits and spacing. */
  private static Pattern shapeOf(String prefix) {
    StringBuilder shape = new StringBuilder();
    Matcher part = Pattern.compile("([0-9]+)|\\S").matcher(prefix);
    while (part.find()) {
      shape.append("\\s*+").append(part.group(1) == null ? Pattern.quote(part.group()) : "[0-9]++");
    }
    return Pattern.compile(shape.toString());
  }

  private void add(Place place, String line) {
    String text = Decoration.bare(line);
    if (lines.size() == MAX_LINES) {
      throw tooLong(place);
    }
    if (!text.isEmpty()) {
      lines.add(new Line(place, text));
    }
  }

  private static BadInput tooLong(Place place) {
    return place.mistake("the paste is past the limit of " + MAX_LINES + " lines");
  }
}
