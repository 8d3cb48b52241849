package org.numaspec.machine;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.numaspec.text.Text;
import org.numaspec.value.BadInput;

/** A positive decimal number with a unit. */
final class Quantity {
  private static final Pattern SPELLING =
      Pattern.compile(
          "((?:[0-9]{1,9}|[1-9][0-9]{0,2}(?:[,_' ][0-9]{3}){1,2})(?:\\.[0-9]{1,9})?) ?(\\S{1,8})");
  private static final double LEAST = 0.001;
  private static final double MOST = 1e8;

  private Quantity() {}

  /** The value in the unit that {@code units} maps to 1, to three decimals. */
  static double parse(String text, Map<String, Double> units, String advice) {
    Matcher parts = SPELLING.matcher(text.strip().toLowerCase(Locale.ROOT));
    Double unit = parts.matches() ? units.get(parts.group(2)) : null;
    if (unit == null) {
      throw new BadInput(Text.quote(text) + " is not " + advice + ", with a point for decimals");
    }
    double value =
        Math.round(Double.parseDouble(parts.group(1).replaceAll("[,_' ]", "")) * unit * 1000)
            / 1000.0;
    if (value < LEAST || value > MOST) {
      throw new BadInput(
          Text.quote(text) + " is too " + (value < LEAST ? "small" : "large") + " to be real");
    }
    return value;
  }

  static String print(double value) {
    return BigDecimal.valueOf(value)
        .setScale(3, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }
}
