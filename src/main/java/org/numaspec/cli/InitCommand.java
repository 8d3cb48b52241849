package org.numaspec.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.numaspec.report.io.Disk;
import org.numaspec.value.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code numaspec init}. */
@Command(description = "Make a project with a spec, a machine and a CI workflow.")
final class InitCommand implements Callable<Integer> {
  /** Each file of the project, with its template. */
  private static final Map<String, String> FILES =
      new TreeMap<>(
          Map.of(
              "features/database.feature", "database.feature",
              "scenarios/machines/our-server.yaml", "our-server.yaml",
              ".github/workflows/numaspec.yml", "workflow.yml",
              "README.md", "README.md",
              ".gitignore", "gitignore"));

  /** A project that exists already has its own of these. */
  private static final Set<String> OPTIONAL = Set.of("README.md", ".gitignore");

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      description = "Where to make it. No file that is there already is replaced.")
  private Path folder = Path.of("");

  @Override
  public Integer call() {
    PrintWriter out = Program.surroundings(spec).out();
    List<String> present =
        FILES.keySet().stream()
            .filter(name -> Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
            .toList();
    present.stream()
        .filter(name -> !OPTIONAL.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new BadInput(
                  folder.resolve(name).toString(),
                  0,
                  "this file exists already, so nothing was written");
            });
    FILES.forEach(
        (name, template) -> {
          Path file = folder.resolve(name);
          if (!present.contains(name)) {
            write(file, Disk.resource(InitCommand.class, "init/" + template));
          }
          out.println((present.contains(name) ? "Kept " : "Made ") + file);
        });
    copyProgram(out);
    out.println("Try it: numaspec run " + folder.resolve("features"));
    return 0;
  }

  /** The workflow needs numaspec, and a copy in the project pins the release that judges it. */
  private void copyProgram(PrintWriter out) {
    Path copy = folder.resolve("tools/numaspec.jar");
    Path running = Path.of(System.getProperty("java.class.path", ""));
    if (Files.exists(copy, LinkOption.NOFOLLOW_LINKS)) {
      out.println("Kept " + copy);
    } else if (Files.isRegularFile(running)
        && InitCommand.class.getPackage().getImplementationVersion() != null) {
      try {
        Disk.makeFolder(folder.resolve("tools"));
        Files.copy(running, copy);
      } catch (IOException e) {
        throw Disk.cannot("write this file", copy, e);
      }
      out.println("Made " + copy);
    } else {
      out.println("For the workflow, copy the runnable jar to " + copy);
    }
  }

  private static void write(Path file, String text) {
    try {
      Disk.makeFolder(file.toAbsolutePath().resolveSibling(""));
      Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw Disk.cannot("write this file", file, e);
    }
  }
}
