package org.numaspec.steps.catalogue;

import io.cucumber.cucumberexpressions.ExpressionFactory;
import io.cucumber.cucumberexpressions.ParameterTypeRegistry;
import io.cucumber.cucumberexpressions.Transformer;
import io.cucumber.java.ParameterType;
import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.numaspec.steps.Doc;
import org.numaspec.steps.Shown;
import org.numaspec.steps.Topic;

/** Reads step definitions from the annotations of glue classes. */
final class GlueReader {
  private static final Pattern PARAMETER = Pattern.compile("\\{(\\w+)}");

  private final ParameterTypeRegistry types = new ParameterTypeRegistry(Locale.ENGLISH);
  private final ExpressionFactory expressions = new ExpressionFactory(types);
  private final Map<String, String> spellings = new HashMap<>();

  private GlueReader() {}

  /** By class, then actions before expectations, then by sentence. */
  static List<Definition> read(List<Class<?>> glue) {
    GlueReader reader = new GlueReader();
    glue.stream().flatMap(type -> Stream.of(type.getMethods())).forEach(reader::defineType);
    Comparator<Entry> order =
        Comparator.comparing(Entry::isExpectation).thenComparing(Entry::sentence);
    return glue.stream()
        .flatMap(
            type ->
                Stream.of(type.getMethods())
                    .flatMap(
                        method ->
                            expressionOf(method).map(text -> reader.define(method, text)).stream())
                    .sorted(Comparator.comparing(Definition::entry, order)))
        .toList();
  }

  private void defineType(Method method) {
    ParameterType type = method.getAnnotation(ParameterType.class);
    if (type != null) {
      Transformer<Definition.Argument> later = text -> new Definition.Argument(method, text);
      types.defineParameterType(
          new io.cucumber.cucumberexpressions.ParameterType<>(
              method.getName(), type.value(), Definition.Argument.class, later));
      Shown shown = method.getAnnotation(Shown.class);
      spellings.put(
          method.getName(),
          shown == null ? method.getName().toUpperCase(Locale.ROOT) : shown.value());
    }
  }

  private static Optional<String> expressionOf(Method method) {
    return Optional.ofNullable(method.getAnnotation(Given.class))
        .map(Given::value)
        .or(() -> Optional.ofNullable(method.getAnnotation(When.class)).map(When::value))
        .or(() -> Optional.ofNullable(method.getAnnotation(Then.class)).map(Then::value));
  }

  private Definition define(Method method, String expression) {
    Topic topic =
        Objects.requireNonNull(
            method.getDeclaringClass().getAnnotation(Topic.class), () -> "no @Topic for " + method);
    Doc doc = Objects.requireNonNull(method.getAnnotation(Doc.class), () -> "no @Doc on " + method);
    String sentence =
        PARAMETER
            .matcher(expression)
            .replaceAll(
                name ->
                    Objects.requireNonNull(
                        spellings.get(name.group(1)),
                        () -> "no @ParameterType for " + name.group()));
    String example = doc.example().strip().replace('\'', '"') + "\n";
    Entry entry =
        new Entry(
            topic.value(),
            topic.stage(),
            expression,
            sentence,
            doc.meaning(),
            example,
            method.isAnnotationPresent(Then.class));
    return new Definition(entry, method, expressions.createExpression(expression));
  }
}
