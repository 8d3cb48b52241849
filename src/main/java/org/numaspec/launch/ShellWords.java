package org.numaspec.launch;

import java.util.ArrayDeque;
import java.util.Deque;
import org.numaspec.text.Text;
import org.numaspec.value.BadInput;

/** The words of a command line, split as a shell would split them. Nothing is expanded. */
final class ShellWords {
  private final Deque<String> words = new ArrayDeque<>();

  ShellWords(String line) {
    String text = line.replace("\\\n", " ");
    StringBuilder word = new StringBuilder();
    boolean begun = false;
    char quote = 0;
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (quote == 0 && Character.isWhitespace(c)) {
        end(word, begun);
        begun = false;
        continue;
      }
      begun = true;
      if (c == '\\' && quote != '\'' && at < text.length()) {
        word.append(text.charAt(at++));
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
