package org.numaspec.steps.catalogue;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.numaspec.steps.Glue;
import org.numaspec.steps.catalogue.Definition.Match;
import org.numaspec.value.BadInput;

/** Every step of the language, read from the glue itself. */
public final class Catalogue {
  private static final int MAX_REMEMBERED = 20_000;

  private final List<Definition> definitions = GlueReader.read(Glue.CLASSES);
  private final Map<String, Optional<Match>> matches = new ConcurrentHashMap<>();

  private static final class Holder {
    static final Catalogue STANDARD = new Catalogue();
  }

  private Catalogue() {}

  public static Catalogue standard() {
    return Holder.STANDARD;
  }

  /** In the order of the reference. */
  public List<Entry> entries() {
    return definitions.stream().map(Definition::entry).toList();
  }

  /** Those whose topic, sentence or meaning has the word, in any case. */
  public List<Entry> search(String word) {
    String wanted = word.toLowerCase(Locale.ROOT);
    return entries().stream()
        .filter(
            entry ->
                String.join("\n", entry.topic(), entry.sentence(), entry.meaning())
                    .toLowerCase(Locale.ROOT)
                    .contains(wanted))
        .toList();
  }

  /** The step that this text is, if it is one. */
  public Optional<Entry> find(String text) {
    return match(text).map(match -> match.definition().entry());
  }

  /** The step that is most like a text that is none. */
  public Entry closest(String text) {
    return Likeness.closest(text, entries());
  }

  /** The mistake of writing a text that is no step, with the closest that is. */
  public BadInput undefined(String text) {
    return new BadInput("there is no such step; did you mean: " + closest(text).sentence());
  }

  /** Throws unless the sentence is a step, with a table or doc string just if it takes one. */
  public void requireWellFormed(Sentence sentence) {
    Match match = require(sentence.text());
    match.definition().attachment(sentence, match.arguments().size());
  }

  /** The step reference, as it stands in the docs. */
  public String markdown() {
    return Reference.markdown(entries());
  }

  Match require(String text) {
    return match(text).orElseThrow(() -> undefined(text));
  }

  private Optional<Match> match(String text) {
    if (matches.size() > MAX_REMEMBERED) {
      matches.clear();
    }
    return matches.computeIfAbsent(text, this::firstMatch);
  }

  private Optional<Match> firstMatch(String text) {
    List<Match> all =
        definitions.stream().flatMap(definition -> definition.match(text).stream()).toList();
    if (all.size() > 1) {
      throw new BadInput(
          "this could be either of two steps: "
              + all.get(0).definition().entry().sentence()
              + ", or "
              + all.get(1).definition().entry().sentence());
    }
    return all.stream().findFirst();
  }
}
