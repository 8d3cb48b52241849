package org.numaspec.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The runnable jar in a process of its own, started in a folder that holds nothing else of ours.
 */
record RunnableJar(Path folder, List<String> wrapper) {
  static RunnableJar copiedTo(Path folder) throws IOException {
    Files.copy(Path.of("target/numaspec.jar"), folder.resolve("numaspec.jar"));
    return new RunnableJar(folder, List.of());
  }

  /** Writes then fail part of the way through a large file, as they do on a full disk. */
  RunnableJar withSmallFilesOnly() {
    return new RunnableJar(folder, List.of("sh", "-c", "ulimit -f 200 && exec \"$@\"", "sh"));
  }

  Process start(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                "numaspec.jar"));
    command.addAll(0, wrapper);
    command.addAll(List.of(arguments));
    ProcessBuilder process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    process.environment().keySet().removeIf(name -> name.startsWith("GITHUB_"));
    return process.start();
  }

  Invocation run(String... arguments) throws IOException, InterruptedException {
    Process process = start(arguments);
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Invocation(process.waitFor(), output, "");
  }
}
