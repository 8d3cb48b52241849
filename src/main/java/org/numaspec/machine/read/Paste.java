package org.numaspec.machine.read;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.numaspec.text.Place;

/** The lines of {@code numactl --hardware} within a paste, without what was put before each. */
final class Paste {
  /** What numactl starts its lines with. A web page may have run them all into one. */
  static final Pattern KEYWORD =
      Pattern.compile(
          "(?i)\\b(?:available: *+[0-9]++ ++nodes?|node ++([0-9]++) ++(cpus|size|free) *+:|node ++distances *+:)");

  private static final int MAX_LINES = 200_000;
  private static final int MAX_LINE = 1 << 20;
  private static final int MAX_PREFIX = 200;
  private static final String MARKS = " \t>#*/|;%`\"'";
  private static final Pattern MARKUP =
      Pattern.compile("(?i)</?(?:pre|code|br|p|div|tt) ?/?>|\\{(?:code|noformat)}");

  /** A line, or the part of one from a keyword to the next. */
  record Line(Place place, String text) {}

  private final List<Line> lines = new ArrayList<>();
  private Pattern prefix = Pattern.compile("");

  private Paste() {}

  static List<Line> lines(String text, Place start) {
    Paste paste = new Paste();
    Iterator<String> raw = text.lines().iterator();
    for (int index = 0; raw.hasNext(); index++) {
      String line = raw.next();
      if (line.length() > MAX_LINE) {
        throw start.down(index).mistake("the line is past the limit of 1 MiB");
      }
      paste.split(
          start.down(index),
          MARKUP.matcher(line).replaceAll(" ").replace("&gt;", ">").replace("&nbsp;", " "));
    }
    return paste.lines;
  }

  private void split(Place place, String line) {
    Matcher keyword = KEYWORD.matcher(line);
    if (!keyword.find()) {
      add(place, withoutPrefix(line));
      return;
    }
    int from = keyword.start();
    String before = line.substring(0, from);
    if (endsInCpus() && unmarked(withoutPrefix(before)).matches("[0-9][0-9 ,-]*+")) {
      // Reflowed mail: the end of a CPU list, with the next line drawn up behind it.
      add(place, withoutPrefix(before));
    } else if (from <= MAX_PREFIX) {
      prefix = shapeOf(before);
    }
    while (keyword.find()) {
      add(place, line.substring(from, keyword.start()));
      from = keyword.start();
    }
    add(place, line.substring(from));
  }

  private boolean endsInCpus() {
    return !lines.isEmpty()
        && lines.get(lines.size() - 1).text.matches("(?i)(node ++[0-9]++ ++cpus *+:)?[0-9 ,-]*+");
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
    String text = unmarked(line);
    if (lines.size() == MAX_LINES) {
      throw place.mistake("the paste is past the limit of " + MAX_LINES + " lines");
    }
    if (!text.isEmpty()) {
      lines.add(new Line(place, text));
    }
  }

  private static String unmarked(String line) {
    int from = 0;
    int to = line.length();
    while (from < to && MARKS.indexOf(line.charAt(from)) >= 0) {
      from++;
    }
    while (from < to && (MARKS + "\\").indexOf(line.charAt(to - 1)) >= 0) {
      to--;
    }
    return line.substring(from, to);
  }
}
