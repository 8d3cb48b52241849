package org.numaspec.machine.read;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What web pages, mail, comments and people put around the lines of a tool's output. */
final class Decoration {
  /** Tags go by name, because {@code <snip>} is none. The escapes are those of a JSON string. */
  private static final Pattern MARKUP =
      Pattern.compile(
          "(?i)</?(?:pre|code|br|p|div|tt|span|li|td|tr)(?: [^<>]{0,200}+|/)?>|\\{(?:code|noformat)}|\\[/?code]|&nbsp;|\\\\[nrt]|\\^M");

  private static final Pattern REMARK = Pattern.compile(" (?:#|//|<-|<=|←)");
  private static final String MARKS = " \t>#*/|│;%`\"'";
  private static final String END_MARKS = MARKS + "\\$";

  private Decoration() {}

  static String withoutMarkup(String line) {
    return MARKUP.matcher(line).replaceAll(" ").replace("&gt;", ">");
  }

  /** Without the marks at its ends, and without a remark unless that owns up to an omission. */
  static String bare(String line) {
    int from = 0;
    while (from < line.length() && MARKS.indexOf(line.charAt(from)) >= 0) {
      from++;
    }
    Matcher remark = REMARK.matcher(line);
    int to = remark.find(from) && !Omission.isIn(line) ? remark.start() : line.length();
    while (from < to && isEndMark(line, to - 1)) {
      to--;
    }
    return line.substring(from, to);
  }

  /** A comma after a quote ends a line in a list of strings, as Ansible prints output. */
  private static boolean isEndMark(String line, int at) {
    return END_MARKS.indexOf(line.charAt(at)) >= 0
        || line.startsWith("\",", at - 1)
        || line.startsWith("',", at - 1);
  }
}
