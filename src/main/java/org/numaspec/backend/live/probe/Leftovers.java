package org.numaspec.backend.live.probe;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.numaspec.backend.BackendFailure;

/** What must not outlive this JVM, even after Ctrl-C. It is cleared newest first. */
public final class Leftovers {
  private static final Deque<Runnable> PENDING = new ArrayDeque<>();
  private static boolean exiting;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Leftovers::clearAll, "numaspec-cleanup"));
    } catch (IllegalStateException alreadyExiting) {
      exiting = true;
    }
  }

  /** Makes something that will need clearing. */
  public interface Maker<T> {
    T make() throws IOException;
  }

  private Leftovers() {}

  /** Something made, and the way to clear it before the JVM ends. Clearing twice does nothing. */
  public record Held<T>(T value, Runnable clear) {}

  /** Makes and registers in one step, so that an interrupt cannot fall between the two. */
  public static synchronized <T> Held<T> hold(Maker<T> maker, Consumer<T> clearing)
      throws IOException {
    requireNoInterrupt();
    T value = maker.make();
    Runnable pending = () -> clearing.accept(value);
    PENDING.push(pending);
    return new Held<>(value, () -> clear(pending));
  }

  static synchronized void requireNoInterrupt() {
    if (exiting) {
      throw new BackendFailure("interrupted");
    }
  }

  static Held<Process> start(ProcessBuilder command) throws IOException {
    return hold(command::start, Leftovers::kill);
  }

  private static void kill(Process process) {
    List<ProcessHandle> helpers = process.descendants().toList();
    process.toHandle().destroyForcibly();
    helpers.forEach(ProcessHandle::destroyForcibly);
    process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
  }

  private static synchronized void clear(Runnable pending) {
    if (PENDING.remove(pending)) {
      pending.run();
    }
  }

  private static synchronized void clearAll() {
    exiting = true;
    while (!PENDING.isEmpty()) {
      PENDING.pop().run();
    }
  }
}
