package org.numaspec.value;

import java.util.List;

/** An expectation that was not met: what the spec said, what happened, and the reasons for it. */
public final class Mismatch extends AssertionError {
  private static final long serialVersionUID = 1L;

  /** How reports sort failures. */
  public enum Kind {
    WRONG_PLACEMENT,
    UNEXPECTED_KILL,
    REFUSED_CALL,
    WRONG_VALUE
  }

  private final Kind kind;
  private final String expected;
  private final String found;
  private final transient List<String> why;

  public Mismatch(Kind kind, String expected, String found, List<String> why) {
    super(
        "expected  "
            + expected
            + "\nfound     "
            + found
            + (why.isEmpty() ? "" : "\n\nwhy       " + String.join("\n          ", why)),
        null);
    this.kind = kind;
    this.expected = expected;
    this.found = found;
    this.why = List.copyOf(why);
  }

  public Kind kind() {
    return kind;
  }

  public String expected() {
    return expected;
  }

  public String found() {
    return found;
  }

  public List<String> why() {
    return why;
  }
}
