package org.numaspec.steps.catalogue;

import io.cucumber.gherkin.GherkinParser;
import io.cucumber.messages.types.Background;
import io.cucumber.messages.types.Envelope;
import io.cucumber.messages.types.Feature;
import io.cucumber.messages.types.Location;
import io.cucumber.messages.types.ParseError;
import io.cucumber.messages.types.Pickle;
import io.cucumber.messages.types.PickleDocString;
import io.cucumber.messages.types.PickleStep;
import io.cucumber.messages.types.PickleStepArgument;
import io.cucumber.messages.types.PickleTableCell;
import io.cucumber.messages.types.PickleTag;
import io.cucumber.messages.types.Scenario;
import io.cucumber.messages.types.Step;
import io.cucumber.messages.types.TableRow;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.numaspec.value.BadInput;

/** Reads Gherkin into specs whose steps and rows know their lines. */
public final class Specs {
  /** A quoted name, which stays as it is, or spaces that only line things up. */
  private static final Pattern SPACING = Pattern.compile("(\"[^\"]*\")| {2,}");

  private final Map<String, Step> steps = new HashMap<>();
  private final Map<String, Location> places = new HashMap<>();

  private Specs() {}

  /** {@code file} is for messages, and for the paths in steps to be relative to. */
  public static List<Spec> parse(String file, String text) {
    return parse(file, text, feature -> {});
  }

  /** The same, for a caller that also wants the syntax tree. */
  public static List<Spec> parse(String file, String text, Consumer<Feature> tree) {
    List<Envelope> parts =
        GherkinParser.builder()
            .includeSource(false)
            .build()
            .parse(file, text.getBytes(StandardCharsets.UTF_8))
            .toList();
    Specs reader = new Specs();
    List<Spec> specs = new ArrayList<>();
    for (Envelope part : parts) {
      if (part.getParseError().isPresent()) {
        throw mistake(file, part.getParseError().get());
      }
      part.getGherkinDocument()
          .flatMap(document -> document.getFeature())
          .ifPresent(tree.andThen(reader::index));
      part.getPickle().ifPresent(pickle -> specs.add(reader.spec(file, pickle)));
    }
    return specs;
  }

  /** Lines of steps, with no feature or scenario around them. They count from 1. */
  public static Spec parseSteps(String file, String text) {
    Spec spec = parse(file, "Feature:\nScenario:\n" + text).get(0);
    return spec.withSentences(
        spec.sentences().stream()
            .map(
                step ->
                    new Sentence(
                        step.text(),
                        step.line() - 2,
                        step.rows(),
                        step.rowLines().stream().map(line -> line - 2).toList(),
                        step.docString()))
            .toList());
  }

  private static BadInput mistake(String file, ParseError error) {
    return new BadInput(
        file,
        error.getSource().getLocation().map(Specs::line).orElse(0),
        error.getMessage().replaceFirst("^\\([0-9:]+\\): ", ""));
  }

  private void index(Feature feature) {
    for (var child : feature.getChildren()) {
      child.getBackground().ifPresent(this::index);
      child.getScenario().ifPresent(this::index);
      for (var inRule : child.getRule().map(rule -> rule.getChildren()).orElse(List.of())) {
        inRule.getBackground().ifPresent(this::index);
        inRule.getScenario().ifPresent(this::index);
      }
    }
  }

  private void index(Background background) {
    background.getSteps().forEach(step -> steps.put(step.getId(), step));
  }

  private void index(Scenario scenario) {
    scenario.getSteps().forEach(step -> steps.put(step.getId(), step));
    places.put(scenario.getId(), scenario.getLocation());
    scenario.getExamples().stream()
        .flatMap(examples -> examples.getTableBody().stream())
        .forEach(row -> places.put(row.getId(), row.getLocation()));
  }

  private Spec spec(String file, Pickle pickle) {
    List<String> ids = pickle.getAstNodeIds();
    return new Spec(
        file,
        pickle.getName(),
        line(Objects.requireNonNull(places.get(ids.get(ids.size() - 1)))),
        pickle.getTags().stream().map(PickleTag::getName).toList(),
        pickle.getSteps().stream().map(this::sentence).toList());
  }

  private Sentence sentence(PickleStep step) {
    Step written = Objects.requireNonNull(steps.get(step.getAstNodeIds().get(0)));
    Optional<PickleStepArgument> argument = step.getArgument();
    Stream<Location> below =
        Stream.concat(
            written.getDataTable().stream()
                .flatMap(table -> table.getRows().stream())
                .map(TableRow::getLocation),
            written.getDocString().stream().map(text -> text.getLocation()));
    return new Sentence(
        SPACING.matcher(step.getText()).replaceAll(found -> found.group(1) == null ? " " : "$1"),
        line(written.getLocation()),
        argument.flatMap(PickleStepArgument::getDataTable).stream()
            .flatMap(table -> table.getRows().stream())
            .map(row -> row.getCells().stream().map(PickleTableCell::getValue).toList())
            .toList(),
        below.map(Specs::line).toList(),
        argument.flatMap(PickleStepArgument::getDocString).map(PickleDocString::getContent));
  }

  private static int line(Location location) {
    return location.getLine().intValue();
  }
}
