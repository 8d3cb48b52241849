package org.numaspec.backend.live.probe;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Reads a stream in the background, so that waiting for it can have a time limit. */
final class Lines {
  private Lines() {}

  static void follow(InputStream stream, Consumer<String> eachLine, Runnable atEnd) {
    Thread reader =
        new Thread(
            () -> {
              try (BufferedReader lines =
                  new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
                lines.lines().forEach(eachLine);
              } catch (IOException | UncheckedIOException closed) {
                // A stream that breaks has ended like any other.
              }
              atEnd.run();
            },
            "numaspec-reader");
    reader.setDaemon(true);
    reader.start();
  }
}
