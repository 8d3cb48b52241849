package org.numaspec.backend.live.probe;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The probe's answer to one request.
 *
 * @param result what the call returned, or its errno, negated
 * @param cpu where the task was when it answered
 * @param deaths the signal that ended each process that died meanwhile
 */
public record Answer(String text, long result, int cpu, Map<Integer, Integer> deaths) {
  private static final char TEXT_END = 0x1f;
  private static final char LINE_END = 0x1e;

  static Optional<Answer> parse(String line) {
    int end = line.lastIndexOf(TEXT_END);
    String trailer = line.substring(end + 1);
    if (end < 0 || !trailer.matches("-?\\d+ \\d+( \\d+:\\d+)*")) {
      return Optional.empty();
    }
    String[] fields = trailer.split("[ :]");
    Map<Integer, Integer> deaths = new LinkedHashMap<>();
    for (int at = 2; at < fields.length; at += 2) {
      deaths.put(Integer.valueOf(fields[at]), Integer.valueOf(fields[at + 1]));
    }
    String text = line.substring(0, end).replace(LINE_END, '\n').strip();
    return Optional.of(
        new Answer(text, Long.parseLong(fields[0]), Integer.parseInt(fields[1]), deaths));
  }

  public boolean failed() {
    return result < 0;
  }

  public List<String> lines() {
    return text.lines().toList();
  }

  public List<String> words() {
    return text.isEmpty() ? List.of() : List.of(text.split("\\s+"));
  }

  public List<Long> numbers() {
    return words().stream().map(Long::valueOf).toList();
  }
}
