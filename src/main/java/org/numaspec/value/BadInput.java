package org.numaspec.value;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A mistake in a spec, a machine file or the command line. Users see the message, never a trace.
 */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A reason that quotes its input could be as long as a whole file. */
  private static final int LONGEST_REASON = 1000;

  private final String reason;
  private final @Nullable String file;
  private final int line;

  /** A mistake whose place is the step being run. */
  public BadInput(String reason) {
    this(null, 0, reason);
  }

  /** A mistake at a known place. Lines count from 1; 0 means the file as a whole. */
  public BadInput(@Nullable String file, int line, String reason) {
    super(null, null, false, false);
    this.reason = shortened(reason);
    this.file = file;
    this.line = line;
  }

  private static String shortened(String reason) {
    return reason.length() <= LONGEST_REASON
        ? reason
        : reason.substring(0, 200) + " [...] " + reason.substring(reason.length() - 200);
  }

  @Override
  public String getMessage() {
    return file == null ? reason : file + (line > 0 ? ":" + line : "") + ": " + reason;
  }

  /** The same mistake at the given place, unless it already has one. */
  public BadInput at(String inFile, int atLine) {
    return file == null ? new BadInput(inFile, atLine, reason) : this;
  }

  public String reason() {
    return reason;
  }

  public Optional<String> file() {
    return Optional.ofNullable(file);
  }

  public int line() {
    return line;
  }
}
