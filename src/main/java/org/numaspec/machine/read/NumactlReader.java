package org.numaspec.machine.read;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.numaspec.machine.Hardware;
import org.numaspec.machine.Node;
import org.numaspec.machine.read.Paste.Line;
import org.numaspec.text.Numbers;
import org.numaspec.text.Place;
import org.numaspec.text.Text;
import org.numaspec.value.IdSet;
import org.numaspec.value.Size;

/** Reads {@code numactl --hardware}, wherever it stands in a paste. */
final class NumactlReader {
  private static final Pattern OMISSION =
      Pattern.compile("(?i)\\.\\.\\.|…|\\. \\. \\.|\\b(snip|snipped|truncated|omitted)\\b");
  private static final Pattern AVAILABLE =
      Pattern.compile("(?i)available: *+([0-9]++) ++nodes?(?: *+\\(([^)]*+)\\))?.*");
  private static final Pattern MORE_CPUS = Pattern.compile("[0-9 ,–-]*+(\\([0-9]++\\))?");
  private static final Pattern DIGIT = Pattern.compile("[0-9]");

  private final Deque<Line> lines;
  private final Place start;
  private final Map<Integer, Map<String, Line>> facts = new TreeMap<>();
  private @Nullable Line available;
  private @Nullable DistanceTable distances;

  private NumactlReader(String text, Place start) {
    this.lines = new ArrayDeque<>(Paste.lines(text, start));
    this.start = start;
  }

  static Hardware read(String text, Place start) {
    NumactlReader reader = new NumactlReader(text, start);
    reader.scan();
    return reader.build();
  }

  /** Other output may stand before and after, but nothing within may be dropped or left out. */
  private void scan() {
    Line stray = null;
    Line previous = null;
    while (!lines.isEmpty()) {
      Line line = lines.remove();
      Matcher keyword = Paste.KEYWORD.matcher(line.text());
      boolean begun = available != null || !facts.isEmpty();
      if (keyword.lookingAt()) {
        if (!begun && previous != null && !AVAILABLE.matcher(line.text()).matches()) {
          refuseOmission(previous);
        }
        take(line, keyword);
        if (stray != null) {
          refuseOmission(stray);
          throw stray
              .place()
              .mistake(
                  Text.quote(stray.text())
                      + " is not part of numactl's output, but stands within it");
        }
      } else if (begun) {
        if (distances == null
            && previous != null
            && Paste.KEYWORD.matcher(previous.text()).lookingAt()) {
          refuseOmission(line);
        }
        if (stray == null
            && (DIGIT.matcher(line.text()).find() || OMISSION.matcher(line.text()).find())) {
          stray = line;
        }
      }
      previous = line;
    }
  }

  static void refuseOmission(Line line) {
    Matcher omission = OMISSION.matcher(line.text());
    if (omission.find()) {
      throw line.place()
          .mistake(
              "part of the output is left out here (\""
                  + omission.group()
                  + "\"); paste all of it");
    }
  }

  private void take(Line line, Matcher keyword) {
    refuseOmission(line);
    String rest = line.text().substring(keyword.end()).strip();
    boolean repeated;
    if (keyword.group(1) != null) {
      int id = line.place().blame(() -> Numbers.node(keyword.group(1)));
      String fact = keyword.group(2).toLowerCase(Locale.ROOT);
      Line value = new Line(line.place(), fact.equals("cpus") ? unwrapped(rest) : rest);
      repeated = facts.computeIfAbsent(id, none -> new HashMap<>()).put(fact, value) != null;
    } else if (AVAILABLE.matcher(line.text()).matches()) {
      repeated = available != null || !facts.isEmpty();
      available = line;
    } else {
      repeated = distances != null;
      distances = new DistanceTable(new Line(line.place(), rest), lines);
    }
    if (repeated) {
      throw line.place()
          .mistake("a second machine seems to start here; keep one machine in a paste");
    }
  }

  private String unwrapped(String first) {
    WrappedList list = new WrappedList(first);
    while (!lines.isEmpty() && MORE_CPUS.matcher(lines.element().text()).matches()) {
      list.add(lines.remove().text());
    }
    return list.toString();
  }

  private Hardware build() {
    Draft draft = new Draft(available == null ? start : available.place());
    if (available != null) {
      checkAgainst(available);
    }
    facts.forEach(
        (id, node) -> {
          Line cpus = fact(id, node, "cpus");
          draft.node(
              cpus.place(),
              new Node(
                  id,
                  cpus.place().blame(() -> IdSet.parseCpus(cpus.text())),
                  size(fact(id, node, "size"))));
          Line free = node.get("free");
          if (free != null) {
            draft.free(free.place(), id, size(free));
          }
        });
    if (distances != null) {
      distances.addTo(draft);
    }
    return draft.finishCapture();
  }

  private void checkAgainst(Line heading) {
    Matcher parts = AVAILABLE.matcher(heading.text());
    IdSet found = IdSet.of(facts.keySet());
    if (parts.matches()
        && (!parts.group(1).equals(String.valueOf(found.size()))
            || (parts.group(2) != null
                && !heading.place().blame(() -> IdSet.parseNodes(parts.group(2))).equals(found)))) {
      throw heading
          .place()
          .mistake(
              "this line says "
                  + Text.quote(heading.text())
                  + ", but the paste describes "
                  + found.named("node")
                  + "; paste all of the output");
    }
  }

  private static Line fact(int id, Map<String, Line> node, String name) {
    Line line = node.get(name);
    if (line == null) {
      Place first =
          node.values().stream()
              .map(Line::place)
              .min(Comparator.comparingInt(Place::line))
              .orElseThrow();
      throw first.mistake("the line \"node " + id + " " + name + ":\" is missing");
    }
    return line;
  }

  private static Size size(Line line) {
    if (line.text().matches("(?i)[0-9]+\\.[0-9]{3} *MB")) {
      throw line.place()
          .mistake(
              Text.quote(line.text()) + " is ambiguous: numactl prints whole MB, without a point");
    }
    return line.place().blame(() -> Size.parse(line.text()));
  }
}
