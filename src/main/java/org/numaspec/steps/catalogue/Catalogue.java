package org.numaspec.steps.catalogue;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.numaspec.steps.Glue;
import org.numaspec.steps.catalogue.Definition.Match;
import org.numaspec.text.Typo;
import org.numaspec.value.BadInput;

/** Every step of the language, read from the glue itself. */
public final class Catalogue {
  private static final int MAX_REMEMBERED = 20_000;
  private static final int MOST_SUGGESTIONS = 3;

  private final List<Definition> definitions = GlueReader.read(Glue.CLASSES);
  private final Map<String, Optional<Match>> matches = new ConcurrentHashMap<>();
  private final Map<String, String> suggestions = new ConcurrentHashMap<>();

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

  /** Those whose topic, sentence, meaning or policies have the word, in any case. */
  public List<Entry> search(String word) {
    String wanted = word.toLowerCase(Locale.ROOT);
    return entries().stream().filter(entry -> searchable(entry).contains(wanted)).toList();
  }

  /** The word that a search which found nothing may have meant. */
  public Optional<String> nearestWord(String word) {
    return Typo.of(
        word,
        entries().stream().flatMap(entry -> Stream.of(searchable(entry).split("\\W+"))).toList());
  }

  private static String searchable(Entry entry) {
    String policies = Placeholder.POLICY.isIn(entry) ? Placeholder.POLICY.samples() : "";
    return String.join("\n", entry.topic(), entry.sentence(), entry.meaning(), policies)
        .toLowerCase(Locale.ROOT);
  }

  /** The step that this text is, if it is one. */
  public Optional<Entry> find(String text) {
    return match(text).map(match -> match.definition().entry());
  }

  /** The steps that are most like a text that is none: one, unless there is a tie. */
  List<Entry> closest(String text) {
    return Likeness.closest(text, entries());
  }

  /** The mistake of writing a text that is no step, with the closest that is. */
  public BadInput undefined(String text) {
    if (suggestions.size() > MAX_REMEMBERED) {
      suggestions.clear();
    }
    return new BadInput(
        "there is no such step; did you mean: "
            + suggestions.computeIfAbsent(text, this::suggestion));
  }

  private String suggestion(String text) {
    List<Entry> closest = closest(text);
    List<Definition> steps =
        definitions.stream().filter(step -> closest.contains(step.entry())).toList();
    List<String> mended =
        steps.stream().flatMap(step -> Correction.of(text, step).stream()).toList();
    return (mended.isEmpty() ? steps.stream().map(Definition::withExample) : mended.stream())
        .distinct()
        .limit(MOST_SUGGESTIONS)
        .collect(Collectors.joining("\nor: "));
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
