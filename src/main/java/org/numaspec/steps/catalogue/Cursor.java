package org.numaspec.steps.catalogue;

import org.numaspec.steps.Position;

/** Where in its file a running scenario is. Whatever runs the steps moves it along. */
public final class Cursor implements Position {
  private static final Sentence BEFORE_THE_FIRST = Sentence.of("");

  private String file = "";
  private Sentence sentence = BEFORE_THE_FIRST;
  private int blamed;

  public void enter(String featureFile) {
    file = featureFile;
  }

  public void moveTo(Sentence next) {
    sentence = next;
    blamed = 0;
  }

  public Sentence sentence() {
    return sentence;
  }

  /** The line that a failure thrown now belongs to. */
  public int culprit() {
    return blamed > 0 ? blamed : line();
  }

  @Override
  public String file() {
    return file;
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
