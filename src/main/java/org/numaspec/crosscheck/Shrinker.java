package org.numaspec.crosscheck;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.numaspec.backend.CannotRun;
import org.numaspec.crosscheck.script.Move;
import org.numaspec.crosscheck.script.Script;

/** Drops moves from a script for as long as the two sides still disagree on it. */
record Shrinker(Function<Script, Optional<Disagreement>> trial) {
  Disagreement shrink(Disagreement found) {
    Disagreement smallest = found;
    if (!found.recording().script().shrinkable()) {
      return smallest;
    }
    // Large cuts first. The last round takes single moves, and is repeated while it gains.
    for (int width = moves(smallest).size() / 2; width > 1; width /= 2) {
      smallest = sweep(smallest, width);
    }
    for (int before = Integer.MAX_VALUE; moves(smallest).size() < before; ) {
      before = moves(smallest).size();
      smallest = sweep(smallest, 1);
    }
    return attempt(smallest, moves(smallest)).orElse(smallest);
  }

  private Disagreement sweep(Disagreement start, int width) {
    Disagreement smallest = start;
    for (int end = moves(smallest).size() - 1;
        end > 0;
        end = Math.min(end - width, moves(smallest).size() - 1)) {
      List<Move> fewer = new ArrayList<>(moves(smallest));
      fewer.subList(Math.max(0, end - width), end).clear();
      smallest = attempt(smallest, fewer).orElse(smallest);
    }
    return smallest;
  }

  private Optional<Disagreement> attempt(Disagreement like, List<Move> moves) {
    try {
      return trial.apply(like.recording().script().withMoves(moves));
    } catch (CannotRun unfit) {
      return Optional.empty();
    }
  }

  /** Those up to the one that showed the disagreement. */
  private static List<Move> moves(Disagreement found) {
    return found.recording().script().moves().subList(0, found.step().move() + 1);
  }
}
