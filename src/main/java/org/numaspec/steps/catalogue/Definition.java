package org.numaspec.steps.catalogue;

import io.cucumber.cucumberexpressions.Expression;
import io.cucumber.datatable.DataTable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import org.numaspec.value.BadInput;

/** A step's method with its compiled expression. */
record Definition(Entry entry, Method method, Expression expression) {
  /** The text of an argument, with the method that will turn it into a value. */
  record Argument(Method reader, String text) {}

  /** A definition that fits a sentence, with the sentence's arguments. */
  record Match(Definition definition, List<Argument> arguments) {}

  Optional<Match> match(String text) {
    var found = expression.match(text);
    return found == null
        ? Optional.empty()
        : Optional.of(
            new Match(this, found.stream().map(each -> (Argument) each.getValue()).toList()));
  }

  /** The sentence, and below it the line of its example that fills it in. */
  String withExample() {
    return entry.sentence()
        + entry
            .example()
            .lines()
            .map(line -> line.replaceFirst("^\\w+ ", ""))
            .filter(text -> !text.equals(entry.sentence()) && match(text).isPresent())
            .findFirst()
            .map(text -> "\nas in: " + text)
            .orElse("");
  }

  /**
   * The table or doc string that the method takes last, or nothing, from a sentence that has it.
   */
  Optional<Object> attachment(Sentence sentence, int arguments) {
    Class<?> wanted =
        method.getParameterCount() > arguments ? method.getParameterTypes()[arguments] : void.class;
    boolean hasTable = !sentence.rows().isEmpty();
    if (wanted == DataTable.class) {
      if (!hasTable) {
        throw new BadInput("this step needs a table below it, as in:\n" + entry.example().strip());
      }
      return Optional.of(DataTable.create(sentence.rows()));
    }
    if (wanted == String.class) {
      return Optional.of(
          sentence
              .docString()
              .orElseThrow(
                  () -> new BadInput("this step needs text between two lines of \"\"\" below it")));
    }
    if (hasTable || sentence.docString().isPresent()) {
      throw new BadInput("this step takes no " + (hasTable ? "table" : "doc string"));
    }
    return Optional.empty();
  }
}
