package org.numaspec.machine.read;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins the lines of a CPU list that a mailer broke between numbers, or a terminal within one. */
final class WrappedList {
  private static final Pattern COUNT = Pattern.compile("\\([0-9]++\\)$");
  private static final Pattern END =
      Pattern.compile("(?<![0-9])(?:([0-9]{1,4})[ ,-]++)?([0-9]{1,4})$");
  private static final Pattern START = Pattern.compile("[0-9]{1,4}(?![0-9])");

  private final StringBuilder list;

  WrappedList(String firstLine) {
    list = new StringBuilder(firstLine);
  }

  void add(String line) {
    list.append(breaksANumber(line) ? "" : " ").append(line);
  }

  /** numactl lists CPUs in rising order, so halves of a number show by not rising. */
  private boolean breaksANumber(String line) {
    Matcher end = END.matcher(list.substring(Math.max(0, list.length() - 12)));
    Matcher start = START.matcher(line);
    if (!end.find() || !start.lookingAt()) {
      return false;
    }
    int before = end.group(1) == null ? -1 : Integer.parseInt(end.group(1));
    int left = Integer.parseInt(end.group(2));
    boolean rises =
        before < left && left < Integer.parseInt(start.group()) && !start.group().startsWith("0");
    return !rises && before < Integer.parseInt(end.group(2) + start.group());
  }

  /** Without the count that {@code --cpu-compress} puts at the end. */
  @Override
  public String toString() {
    return COUNT.matcher(list).replaceFirst("");
  }
}
