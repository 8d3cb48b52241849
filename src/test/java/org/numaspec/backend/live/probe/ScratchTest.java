package org.numaspec.backend.live.probe;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchTest {
  @Test
  void closingRemovesALinkAndNotWhatItLeadsTo(@TempDir Path parent, @TempDir Path outside)
      throws IOException {
    Path kept = Files.writeString(outside.resolve("kept"), "");
    try (Scratch scratch = Scratch.in(parent)) {
      Files.createSymbolicLink(scratch.path().resolve("link"), outside);
    }
    assertTrue(Files.exists(kept));
    assertEquals(0, parent.toFile().list().length);
  }
}
