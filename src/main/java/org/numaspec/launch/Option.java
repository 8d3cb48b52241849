package org.numaspec.launch;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.numaspec.text.Text;
import org.numaspec.value.BadInput;

/**
 * An option of a launcher, read as getopt_long reads it.
 *
 * @param letter its short form, or a space if it has none
 */
record Option(String name, char letter, boolean takesValue) {
  /** An option as it was given. The value is empty if it takes none. */
  record Given(Option option, String value) {}

  /**
   * Takes options off the front of the words, up to the first word that is none.
   *
   * @param abbreviations whether a long option may be cut to a prefix that no other has
   */
  static List<Given> parse(
      String tool, List<Option> known, boolean abbreviations, ShellWords words) {
    List<Given> given = new ArrayList<>();
    while (words.peek().startsWith("-")) {
      String word = words.next();
      if (word.equals("--")) {
        break;
      }
      if (word.startsWith("--") || word.equals("-")) {
        given.add(longForm(tool, known, abbreviations, word, words));
      } else {
        shortForms(tool, known, word, words, given);
      }
    }
    return given;
  }

  private static Given longForm(
      String tool, List<Option> known, boolean abbreviations, String word, ShellWords words) {
    String[] parts = word.split("=", 2);
    List<Option> matching =
        known.stream().filter(option -> option.toString().equals(parts[0])).toList();
    if (matching.isEmpty() && abbreviations && parts[0].length() > 2) {
      matching = known.stream().filter(option -> option.toString().startsWith(parts[0])).toList();
    }
    if (matching.size() > 1) {
      throw new BadInput(Text.quote(parts[0]) + " could be any of " + listed(matching));
    }
    if (matching.isEmpty()) {
      throw unknown(tool, parts[0], known);
    }
    Option option = matching.get(0);
    if (parts.length == 1) {
      return new Given(option, option.takesValue ? option.valueFrom(words) : "");
    }
    if (!option.takesValue) {
      throw new BadInput(option + " takes no value");
    }
    return new Given(option, parts[1]);
  }

  private static void shortForms(
      String tool, List<Option> known, String word, ShellWords words, List<Given> given) {
    for (int at = 1; at < word.length(); at++) {
      char letter = word.charAt(at);
      Option option =
          known.stream()
              .filter(each -> each.letter == letter && letter != ' ')
              .findFirst()
              .orElseThrow(() -> unknown(tool, "-" + letter, known));
      if (option.takesValue) {
        given.add(
            new Given(
                option, at + 1 < word.length() ? word.substring(at + 1) : option.valueFrom(words)));
        return;
      }
      given.add(new Given(option, ""));
    }
  }

  private String valueFrom(ShellWords words) {
    if (!words.hasNext()) {
      throw new BadInput(this + " needs a value");
    }
    return words.next();
  }

  static BadInput unknown(String tool, String option, List<?> known) {
    return new BadInput(
        tool
            + "'s "
            + Text.quote(option)
            + " is not modelled; leave it out if it has no bearing on placement. These are: "
            + listed(known));
  }

  private static String listed(List<?> options) {
    return options.stream().map(Object::toString).collect(Collectors.joining(", "));
  }

  @Override
  public String toString() {
    return "--" + name;
  }
}
