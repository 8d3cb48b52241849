package org.numaspec.value;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A mistake in a spec, a machine file or the command line. Users see the message, never a trace.
 */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final @Nullable String file;
  private final int line;

  /** A mistake whose place is the step being run. */
  public BadInput(String reason) {
    this(null, 0, reason);
  }

  /** A mistake at a known place. Lines count from 1; 0 means the file as a whole. */
  public BadInput(@Nullable String file, int line, String reason) {
    super(
        file == null ? reason : file + (line > 0 ? ":" + line : "") + ": " + reason,
        null,
        false,
        false);
    this.reason = reason;
    this.file = file;
    this.line = line;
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
