package org.numaspec.steps;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that a misspelt one was meant to be. */
final class Spelling {
  private Spelling() {}

  static Optional<String> closest(String written, Collection<String> names) {
    LevenshteinDistance edits = new LevenshteinDistance(Math.min(4, 1 + written.length() / 3));
    Function<String, Integer> distance =
        name -> edits.apply(written.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
    return names.stream()
        .filter(name -> distance.apply(name) >= 0)
        .min(Comparator.comparing(distance));
  }
}
