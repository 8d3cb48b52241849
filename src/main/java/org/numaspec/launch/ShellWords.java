package org.numaspec.launch;

import java.util.ArrayDeque;
import java.util.Deque;
import org.numaspec.text.Text;
import org.numaspec.value.BadInput;

/** The words of a command line, split as a shell would split them. Nothing is expanded. */
final class ShellWords {
  private final Deque<String> words = new ArrayDeque<>();

  ShellWords(String line) {

    StringBuilder word = new StringBuilder();
    boolean begun = false;
    char quote = 0;
    int at = 0;
    while (at < line.length()) {
      char c = line.charAt(at++);
      if (quote == 0 && !begun && c == '#') {
        at = endOfLine(line, at);
        continue;
      }
      if (quote == 0 && (Character.isWhitespace(c) || (c == '\\' && endsLine(line, at)))) {
        end(word, begun);
        begun = false;
        continue;
      }
      begun = true;
      if (c == '\\' && quote != '\'' && at < line.length()) {
        word.append(line.charAt(at++));
      } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
        quote = quote == 0 ? c : 0;
      } else {
        word.append(c);
      }
    }
    if (quote != 0) {
      throw new BadInput("a quote is left open in " + Text.quote(line.strip()));
    }
    end(word, begun);
  }

  private static int endOfLine(String text, int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }

  /** Copying may have left spaces after the backslash that continues a line. */
  private static boolean endsLine(String text, int from) {
    int at = from;
    while (text.startsWith(" ", at)) {
      at++;
    }
    return at == text.length() || text.charAt(at) == '\n';
  }

  private void end(StringBuilder word, boolean begun) {
    if (begun && word.toString().matches("(?s)-?[–—].*")) {
      throw new BadInput(
          Text.quote(word.toString())
              + " starts with a long dash; write - or -- as the command needs");
    }
    if (begun) {
      words.add(word.toString());
    }
    word.setLength(0);
  }

  boolean hasNext() {
    return !words.isEmpty();
  }

  String peek() {
    return words.isEmpty() ? "" : words.element();
  }

  String next() {
    return words.remove();
  }
}
