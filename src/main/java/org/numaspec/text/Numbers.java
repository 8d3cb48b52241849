package org.numaspec.text;

import java.util.regex.Pattern;
import org.numaspec.value.BadInput;
import org.numaspec.value.Limits;

/** Whole numbers within bounds. */
public final class Numbers {
  private static final Pattern GROUPED = Pattern.compile("[1-9][0-9]{0,2}([,_' ][0-9]{3}){1,5}");

  private Numbers() {}

  /** {@code what} names the number in a refusal: "a distance". */
  public static long parseLong(String text, String what, long least, long most) {
    String digits = text.strip();
    boolean plain = isPlain(digits);
    if (plain || GROUPED.matcher(digits).matches()) {
      long number = Long.parseLong(plain ? digits : digits.replaceAll("[,_' ]", ""));
      if (number >= least && number <= most) {
        return number;
      }
    }
    throw new BadInput(
        what + " is a whole number from " + least + " to " + most + ", not " + Text.quote(digits));
  }

  private static boolean isPlain(String digits) {
    for (int i = 0; i < digits.length(); i++) {
      if (digits.charAt(i) < '0' || digits.charAt(i) > '9') {
        return false;
      }
    }
    return !digits.isEmpty() && digits.length() <= 18;
  }

  public static int parse(String text, String what, int least, int most) {
    return (int) parseLong(text, what, least, most);
  }

  public static double percentage(String text) {
    if (!text.matches("(100(\\.0{1,6})?|[0-9]{1,2}(\\.[0-9]{1,6})?) ?%")) {
      throw new BadInput(
          Text.quote(text) + " is not a share; write one like 25% or 12.5%, up to 100%");
    }
    return Double.parseDouble(text.replace("%", ""));
  }

  public static int node(String text) {
    return parse(text, "a node id", 0, Limits.MAX_NODES - 1);
  }
}
