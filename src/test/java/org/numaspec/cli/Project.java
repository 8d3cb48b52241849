package org.numaspec.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.numaspec.report.io.Disk;

/** A user's folder of specs, for tests to fill and run. */
record Project(Path root) {
  /** Lines 1 to 9 of a feature file. What follows starts on line 10. */
  static final String PREAMBLE =
      """
      Feature: A database
        Background:
          Given a machine with these nodes:
            | node | cpus  | memory | distances |
            | 0    | 0-15  | 64 GiB | 10 32 12  |
            | 1    | 16-31 | 64 GiB | 32 10 32  |
            | 2    | none  | 32 GiB | 12 32 10  |
          And a task "db" on CPU 0

      """;

  /** Three lines that hold. */
  static String passing(String name) {
    return scenario(name, "1 GiB");
  }

  /** Three lines, of which the last does not hold. */
  static String failing(String name) {
    return scenario(name, "80 GiB");
  }

  private static String scenario(String name, String size) {
    return """
          Scenario: %s
            When "db" allocates %s as "buffer pool"
            Then "buffer pool" is entirely on node 0
        """
        .formatted(name, size);
  }

  /** Writes {@code features/db.feature}: the preamble and these scenarios. */
  Path spec(String... scenarios) throws IOException {
    return write("features/db.feature", PREAMBLE + String.join("", scenarios));
  }

  Path write(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  String read(String name) throws IOException {
    return Files.readString(root.resolve(name));
  }

  Path features() {
    return root.resolve("features");
  }

  Path out() {
    return root.resolve("out");
  }

  /** Runs {@code features} into {@code out}, without HTML. */
  Invocation run(Object... options) {
    return runOnly(Stream.concat(Stream.of(features()), Stream.of(options)).toArray());
  }

  Invocation runOnly(Object... arguments) {
    return Invocation.of(
        Stream.concat(Stream.of("run", "--no-html", "--out", out()), Stream.of(arguments))
            .toArray());
  }

  /** Asks {@code out/junit.xml}, which must be well formed. */
  String junit(String xpath) throws Exception {
    return XPathFactory.newInstance()
        .newXPath()
        .evaluate(
            xpath,
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(out().resolve("junit.xml").toFile()));
  }

  /** The names of the scenarios in {@code out/junit.xml}, in order. */
  List<String> ran() throws Exception {
    List<String> names = new ArrayList<>();
    for (int i = 1; i <= Integer.parseInt(junit("count(//testcase)")); i++) {
      names.add(junit("(//testcase)[" + i + "]/@name"));
    }
    return names;
  }

  List<String> list(String folder) throws IOException {
    return Disk.list(root.resolve(folder)).stream()
        .map(file -> file.getFileName().toString())
        .sorted()
        .toList();
  }

  /** One of the data files inside {@code out/index.html}. */
  String reportData(String name) throws IOException {
    String page = read("out/index.html");
    String opening = "d('" + name + "','";
    int start = page.indexOf(opening) + opening.length();
    return new String(
        Base64.getDecoder().decode(page.substring(start, page.indexOf('\'', start))), UTF_8);
  }
}
