package org.numaspec.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times whole processes, as a user waits for them. */
record Processes(Path scratch) {
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s+(\\d+) kB");

  /** A command line, with what goes in JAVA_OPTS. */
  record Launch(List<String> words, String javaOptions) {}

  /**
   * What a run took.
   *
   * @param finished false if it was stopped at its time limit
   */
  record Cost(double seconds, double peakBytes, boolean finished) {}

  static Launch numaspec(Path specs, String javaOptions, String... options) {
    List<String> words =
        new ArrayList<>(
            List.of(
                Path.of("numaspec").toAbsolutePath().toString(),
                "run",
                specs.toAbsolutePath().toString(),
                "--no-html"));
    words.addAll(List.of(options));
    return new Launch(words, javaOptions);
  }

  /**
   * The median cost of each. They take turns, so that a slow moment of the machine hits all alike.
   */
  List<Cost> compare(int rounds, Launch... launches) throws IOException, InterruptedException {
    List<List<Cost>> costs =
        Stream.of(launches).<List<Cost>>map(launch -> new ArrayList<>()).toList();
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < launches.length; i++) {
        costs.get(i).add(run(launches[i], Double.POSITIVE_INFINITY));
      }
    }
    return costs.stream()
        .map(
            runs ->
                new Cost(
                    median(runs.stream().map(Cost::seconds).toList()),
                    median(runs.stream().map(Cost::peakBytes).toList()),
                    true))
        .toList();
  }

  /** Runs it in a new folder, where its results go. It must succeed. */
  Cost run(Launch launch, double limitSeconds) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "run");
    Path log = folder.resolve("output.txt");
    ProcessBuilder builder =
        new ProcessBuilder(launch.words())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("JAVA_OPTS", launch.javaOptions());
    long start = System.nanoTime();
    Process process = builder.start();
    double peak = 0;
    while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakBytes(process));
      if (since(start) > limitSeconds) {
        Cost soFar = new Cost(since(start), peak, false);
        process.destroy();
        process.waitFor();
        return soFar;
      }
    }
    Cost cost = new Cost(since(start), peak, true);
    if (process.exitValue() != 0) {
      throw new IllegalStateException(
          String.join(" ", launch.words()) + " failed:\n" + Files.readString(log));
    }
    return cost;
  }

  private static double since(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private static double peakBytes(Process process) {
    try {
      Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return peak.find() ? Long.parseLong(peak.group(1)) * 1024.0 : 0;
    } catch (IOException e) {
      return 0;
    }
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
