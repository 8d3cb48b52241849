package org.numaspec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.stream.Stream;

/** One use of the program in this process: its exit code and what it printed. */
record Invocation(int exit, String out, String err) {

  static Invocation of(Object... arguments) {
    return with(Map.of(), false, arguments);
  }

  static Invocation with(Map<String, String> environment, boolean terminal, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.execute(
            new Surroundings(new PrintWriter(out), new PrintWriter(err), environment, terminal),
            Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    return new Invocation(exit, out.toString(), err.toString());
  }

  Invocation assertExit(int expected) {
    assertEquals(expected, exit, out + err);
    return this;
  }

  String lastLine() {
    return out.strip().lines().reduce("", (first, second) -> second);
  }
}
