package org.numaspec.run;

import org.numaspec.backend.Backend;
import org.numaspec.steps.Position;
import org.numaspec.steps.RunSettings;
import org.numaspec.steps.catalogue.Sentence;

/** Where in its file a running scenario is. */
final class Cursor implements Position {
  private final Job job;
  private Sentence sentence;
  private int blamed;

  Cursor(Job job) {
    this.job = job;
    sentence = job.spec().sentences().get(0);
  }

  RunSettings settings(Backend backend) {
    String machine = job.subject().machine();
    return RunSettings.of(backend, machine.isEmpty() ? null : machine, this);
  }

  void moveTo(Sentence next) {
    sentence = next;
    blamed = 0;
  }

  Sentence sentence() {
    return sentence;
  }

  /** The line that a failure thrown now belongs to. */
  int culprit() {
    return blamed > 0 ? blamed : line();
  }

  @Override
  public String file() {
    return job.subject().file();
  }

  @Override
  public int line() {
    return sentence.line();
  }

  @Override
  public int rowLine(int row) {
    return row < sentence.rowLines().size() ? sentence.rowLines().get(row) : line();
  }

  @Override
  public void blame(int earlierLine) {
    blamed = earlierLine;
  }
}
