package org.numaspec.steps.catalogue;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the step that a misspelt one was meant to be, by its words and not by its values. */
final class Likeness {
  /** No step has more words than fit here, and the comparison is quadratic. */
  private static final int MAX_LENGTH = 300;

  private static final Pattern NAME =
      Pattern.compile("(pages? \\S+ of )?\"[^\"]*\"( in \"[^\"]*\")?|RANGE");
  private static final Pattern POLICY =
      Pattern.compile(
          "(prefer|bind to|(weighted )?interleave over) [a-z ]*[0-9][-0-9, ]*|(?<= to )(default|local)$");
  private static final Pattern FIGURE =
      Pattern.compile(
          "(at (least|most) )?[0-9][-0-9,.% ]*?( ?(pages?|[KMGTP](i?B)?))?(?= [a-z]|$)|\\b(N|LIST|SIZE|AMOUNT|NUMBERS|VERSION|POLICY|E[A-Z]{2,})\\b");
  private static final Pattern OPTIONAL = Pattern.compile("\\[[^\\]]*]|\\(s\\)|/[a-z_]+");

  private Likeness() {}

  static Entry closest(String text, List<Entry> entries) {
    String written =
        outline(
            POLICY
                .matcher(text.substring(0, Math.min(text.length(), MAX_LENGTH)))
                .replaceAll("POLICY"));
    return Collections.min(
        entries, Comparator.comparingInt(entry -> distance(written, entry.sentence())));
  }

  private static int distance(String written, String sentence) {
    String shortest = outline(OPTIONAL.matcher(sentence).replaceAll(""));
    String longest = outline(sentence.replaceAll("[\\[\\]()]| \\| [^\\]]*", ""));
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    return Math.min(edits.apply(written, shortest), edits.apply(written, longest));
  }

  private static String outline(String sentence) {
    return FIGURE
        .matcher(NAME.matcher(sentence).replaceAll("@"))
        .replaceAll("#")
        .toLowerCase(Locale.ROOT);
  }
}
