package org.numaspec.backend.live.probe;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A temporary folder. */
public final class Scratch implements AutoCloseable {
  private final Leftovers.Held<Path> folder;

  private Scratch(Leftovers.Held<Path> folder) {
    this.folder = folder;
  }

  public static Scratch in(Path parent) throws IOException {
    return new Scratch(
        Leftovers.hold(() -> Files.createTempDirectory(parent, "numaspec-"), Scratch::delete));
  }

  public Path path() {
    return folder.value();
  }

  private static void delete(Path root) {
    File[] children = Files.isSymbolicLink(root) ? null : root.toFile().listFiles();
    if (children != null) {
      Stream.of(children).map(File::toPath).forEach(Scratch::delete);
    }
    root.toFile().delete();
  }

  @Override
  public void close() {
    folder.clear().run();
  }
}
