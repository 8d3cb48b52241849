package org.numaspec.machine.read;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.numaspec.text.Place;

/** The signs that people leave where they have cut a part out of a tool's output. */
final class Omission {
  private static final Pattern SIGN =
      Pattern.compile("(?i)\\.\\.\\.|…|\\. \\. \\.|\\b(snip|snipped|truncated|omitted)\\b");

  private Omission() {}

  static boolean isIn(String text) {
    return SIGN.matcher(text).find();
  }

  /** The text starts at {@code place}. */
  static void refuse(Place place, String text) {
    Matcher sign = SIGN.matcher(text);
    if (sign.find()) {
      throw place
          .within(text, sign.start())
          .mistake(
              "part of the output is left out here (\"" + sign.group() + "\"); paste all of it");
    }
  }
}
