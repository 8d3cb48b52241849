package org.numaspec.text;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.numaspec.value.BadInput;

/**
 * Files that specs use by name: a project's own {@code scenarios/} first, then the built-in ones.
 */
public final class Library {
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N} ._+-]{0,100}");
  private static final Pattern EXTENSION = Pattern.compile("\\.(yaml|yml|json|xml|txt)$");
  private static final String BUILT_IN_EXTENSION = ".yaml";

  private final String kind;
  private final String folder;

  /** The library of one kind, "machine" or "workload", kept in {@code scenarios/KINDs/}. */
  public Library(String kind) {
    this.kind = kind;
    this.folder = "scenarios/" + kind + "s";
  }

  /** Reads the named entry with one of two readers: for a project's file, or for built-in text. */
  public <T> T read(
      String name, Path near, Function<Path, T> own, BiFunction<String, Place, T> builtIn) {
    Optional<Path> file = projectFile(name, near);
    if (file.isPresent()) {
      return own.apply(file.get());
    }
    String resource = folder + "/" + name + BUILT_IN_EXTENSION;
    URL url = NAME.matcher(name).matches() ? Library.class.getResource("/" + resource) : null;
    if (url == null) {
      throw new BadInput(
          "there is no "
              + kind
              + " "
              + Text.quote(name)
              + " in "
              + folder
              + "/ or built in; there are: "
              + String.join(", ", names(near)));
    }
    try (InputStream in = url.openStream()) {
      return builtIn.apply(Text.read(in, resource), Place.startOf(resource));
    } catch (IOException e) {
      throw Text.unreadable(resource, e);
    }
  }

  /** The project's own file of that name, in the nearest {@code scenarios/} that has one. */
  public Optional<Path> projectFile(String name, Path near) {
    for (Path scenarios : projectFolders(near)) {
      List<Path> found =
          Stream.concat(
                  entries(scenarios.resolve(kind + "s")),
                  entries(scenarios).filter(Files::isRegularFile))
              .filter(file -> nameOf(file).equals(name))
              .toList();
      if (found.size() > 1) {
        throw new BadInput(
            "both " + found.get(0) + " and " + found.get(1) + " are named " + Text.quote(name));
      }
      if (!found.isEmpty()) {
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }

  public NavigableSet<String> names(Path near) {
    NavigableSet<String> names = new TreeSet<>(builtInNames());
    for (Path scenarios : projectFolders(near)) {
      entries(scenarios.resolve(kind + "s")).map(Library::nameOf).forEach(names::add);
    }
    return names;
  }

  /** Each {@code scenarios/} from {@code near} upwards, and then that of the working directory. */
  private static List<Path> projectFolders(Path near) {
    Stream<Path> upwards =
        Stream.iterate(near.toAbsolutePath().normalize(), Objects::nonNull, Path::getParent);
    return Stream.concat(upwards, Stream.of(Path.of("").toAbsolutePath()))
        .map(each -> each.resolve("scenarios"))
        .filter(Files::isDirectory)
        .distinct()
        .toList();
  }

  private static Stream<Path> entries(Path directory) {
    if (!Files.isDirectory(directory)) {
      return Stream.empty();
    }
    try (Stream<Path> files = Files.list(directory)) {
      return files
          .filter(file -> EXTENSION.matcher(file.toString()).find() || Files.isDirectory(file))
          .filter(file -> NAME.matcher(nameOf(file)).matches())
          .sorted()
          .toList()
          .stream();
    } catch (IOException e) {
      throw Text.unreadable(directory.toString(), e);
    }
  }

  private static String nameOf(Path file) {
    return EXTENSION.matcher(String.valueOf(file.getFileName())).replaceFirst("");
  }

  private List<String> builtInNames() {
    List<String> names = new ArrayList<>();
    try {
      for (URL url : Collections.list(Library.class.getClassLoader().getResources(folder))) {
        if (url.openConnection() instanceof JarURLConnection jar) {
          jar.getJarFile().stream()
              .map(JarEntry::getName)
              .filter(entry -> entry.startsWith(folder + "/") && entry.endsWith(BUILT_IN_EXTENSION))
              .forEach(entry -> names.add(nameOf(Path.of(entry))));
        } else {
          entries(Path.of(url.toURI())).map(Library::nameOf).forEach(names::add);
        }
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("the built-in " + folder + " cannot be listed", e);
    }
    return names;
  }
}
