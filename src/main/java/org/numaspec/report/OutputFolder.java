package org.numaspec.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.numaspec.report.io.Disk;
import org.numaspec.value.BadInput;

/**
 * Replaces the last report with a new one, all at once, and touches nothing else in the folder. The
 * new files are made in a hidden draft folder and moved into place when all are complete.
 */
final class OutputFolder implements AutoCloseable {
  /** Near the top of each file of ours. A mark survives copying, where a list of files may not. */
  static final String MARK = "Written by numaspec";

  static final String HTML = "index.html";
  static final String JUNIT = "junit.xml";
  static final String SUMMARY = "summary.md";

  private static final List<String> REPORTS = List.of(HTML, JUNIT, SUMMARY);
  private static final List<String> DESCRIPTIONS =
      List.of(AllureResults.ENVIRONMENT, AllureResults.CATEGORIES);
  private static final Pattern DRAFT = Pattern.compile("\\.numaspec-draft-(\\d{1,10})-\\d+");
  private static final int MARK_WITHIN_BYTES = 200;
  private static final int DELETE_ATTEMPTS = 50;

  private final Path folder;
  private final Path draft;
  private final Thread onInterrupt = new Thread(this::discardDraft);
  private volatile boolean discarded;

  /** Fails at once, before any scenario runs, if the folder cannot take a report. */
  OutputFolder(Path folder) throws IOException {
    this.folder = folder;
    Disk.makeFolder(folder);
    refuseToReplaceOthersFiles();
    removeDraftsOfDeadRuns();
    draft =
        Files.createDirectory(
            folder.resolve(
                ".numaspec-draft-"
                    + ProcessHandle.current().pid()
                    + "-"
                    + Math.abs(System.nanoTime())));
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    Files.createDirectory(draft.resolve(AllureResults.FOLDER));
  }

  Path draft() {
    return draft;
  }

  boolean isDiscarded() {
    return discarded;
  }

  /** Ctrl-C waits for this, and so does another run into the same folder. */
  synchronized void publish() throws IOException {
    if (discarded) {
      throw new IOException("interrupted");
    }
    try (FileChannel turn =
            FileChannel.open(
                folder.resolve(".numaspec-lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE);
        FileLock held = turn.lock()) {
      refuseToReplaceOthersFiles();
      for (String name : REPORTS) {
        Files.deleteIfExists(folder.resolve(name));
      }
      replaceResults(folder.resolve(AllureResults.FOLDER), draft.resolve(AllureResults.FOLDER));
      for (String name : REPORTS) {
        if (Files.exists(draft.resolve(name))) {
          Files.move(draft.resolve(name), folder.resolve(name));
        }
      }
    }
  }

  private void replaceResults(Path results, Path fresh) throws IOException {
    List<Path> old = Disk.list(results);
    List<Path> ours =
        old.stream()
            .filter(
                file ->
                    AllureResults.isResult(file)
                        || DESCRIPTIONS.contains(file.getFileName().toString()))
            .toList();
    if (ours.size() == old.size() && !Files.isSymbolicLink(results)) {
      if (Files.exists(results)) {
        Files.move(results, draft.resolve("replaced"));
      }
      Files.move(fresh, results);
      return;
    }
    for (Path file : ours) {
      Files.delete(file);
    }
    for (Path file : Disk.list(fresh)) {
      Files.move(file, results.resolve(file.getFileName()));
    }
  }

  private void refuseToReplaceOthersFiles() throws IOException {
    Path results = folder.resolve(AllureResults.FOLDER);
    if (Files.exists(results, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(results)) {
      throw inTheWay(results);
    }
    for (Path file :
        Stream.concat(
                REPORTS.stream().map(folder::resolve), DESCRIPTIONS.stream().map(results::resolve))
            .toList()) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !isMarked(file)) {
        throw inTheWay(file);
      }
    }
  }

  private static BadInput inTheWay(Path file) {
    return new BadInput(
        file.toString(),
        0,
        "numaspec did not write this file, and will not replace it. Move it, or choose another folder with --out.");
  }

  private static boolean isMarked(Path file) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MARK_WITHIN_BYTES), UTF_8).contains(MARK);
    }
  }

  private void removeDraftsOfDeadRuns() throws IOException {
    for (Path entry : Disk.list(folder)) {
      Matcher name = DRAFT.matcher(entry.getFileName().toString());
      if (name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
        remove(entry);
      }
    }
  }

  private synchronized void discardDraft() {
    discarded = true;
    remove(draft);
  }

  /** Tries again, since after Ctrl-C scenarios may still be adding files. */
  private static void remove(Path draft) {
    for (int attempt = 0; attempt < DELETE_ATTEMPTS && Files.exists(draft); attempt++) {
      try {
        Disk.delete(draft);
      } catch (IOException e) {
        // A draft that stays is never read, and the next run removes it.
      }
    }
  }

  @Override
  public void close() {
    if (!discarded) {
      discardDraft();
      try {
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
      } catch (IllegalStateException e) {
        // The JVM is already stopping, and the hook has nothing left to do.
      }
    }
  }
}
