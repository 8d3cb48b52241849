package org.numaspec.backend.live.probe;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.numaspec.backend.BackendFailure;

/** The user's cache of compiled probes and fetched kernels. Entries appear whole or not at all. */
public record Cache(Path root) {
  /** Fills a new, empty folder. */
  public interface Maker {
    void fill(Path folder) throws IOException;
  }

  public static Cache ofUser() {
    String chosen = System.getenv("XDG_CACHE_HOME");
    boolean usable = chosen != null && Path.of(chosen).isAbsolute();
    Path all = usable ? Path.of(chosen) : Path.of(System.getProperty("user.home"), ".cache");
    return new Cache(all.resolve("numaspec"));
  }

  public boolean has(String name) {
    return Files.isDirectory(root.resolve(name));
  }

  /** The named folder, made first if it is missing. */
  public Path folder(String name, Maker maker) {
    Path entry = root.resolve(name);
    if (has(name)) {
      return entry;
    }
    try (Scratch scratch = Scratch.in(Files.createDirectories(root))) {
      Path made = Files.createDirectory(scratch.path().resolve(name));
      maker.fill(made);
      Files.move(made, entry, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException failure) {
      // Another run may have made the same entry meanwhile.
      if (!has(name)) {
        throw new BackendFailure(
            "cannot write " + entry + " (" + failure + "); XDG_CACHE_HOME chooses another place",
            failure);
      }
    }
    return entry;
  }
}
