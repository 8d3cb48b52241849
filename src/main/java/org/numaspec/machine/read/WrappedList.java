package org.numaspec.machine.read;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.numaspec.text.Place;
import org.numaspec.value.Limits;

/** Joins the lines of a CPU list that a mailer broke between numbers, or a terminal within one. */
final class WrappedList {
  /** Room for every CPU id, with a comma and spaces after each. */
  private static final int MAX_LENGTH = 8 * Limits.MAX_CPUS;

  private static final Pattern END =
      Pattern.compile("(?<![0-9])(?:([0-9]{1,4})[ ,-]++)?([0-9]{1,4})$");
  private static final Pattern START = Pattern.compile("[0-9]{1,4}(?![0-9])");

  private final Place place;
  private final StringBuilder list = new StringBuilder();

  WrappedList(Place place, String firstLine) {
    this.place = place;
    append(firstLine);
  }

  void add(String line) {
    append(breaksANumber(line) ? line : " " + line);
  }

  private void append(String text) {
    if (list.append(text).length() > MAX_LENGTH) {
      throw place.mistake("the list is past the limit of " + Limits.MAX_CPUS + " CPUs");
    }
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

  @Override
  public String toString() {
    return list.toString();
  }
}
