package org.numaspec.benchmark;

import io.cucumber.datatable.DataTable;
import io.cucumber.java.ParameterType;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.commons.text.StringEscapeUtils;
import org.numaspec.steps.Glue;
import org.numaspec.steps.catalogue.Catalogue;
import org.numaspec.steps.catalogue.Entry;

/**
 * The baseline: Cucumber's own main class, Allure's adapter, and our step patterns with empty
 * bodies.
 */
record StockCucumber(Path jar) {
  private static final Pattern NEEDED =
      Pattern.compile(
          ".*(/io/cucumber/|allure-cucumber7|allure-java-commons|allure-model|slf4j|apiguardian).*");

  static StockCucumber build(Path folder) throws IOException {
    Path source =
        Files.writeString(Files.createDirectories(folder).resolve("Steps.java"), source());
    String classPath = System.getProperty("java.class.path");
    if (ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-cp", classPath, source.toString())
        != 0) {
      throw new IllegalStateException("the baseline's steps do not compile");
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, "io.cucumber.core.cli.Main");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Stream.of(classPath.split(File.pathSeparator))
                .filter(
                    entry ->
                        NEEDED.matcher(entry).matches()
                            && !entry.contains("picocontainer")
                            && !entry.contains("junit-platform"))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    Path jar = folder.resolve("stock.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      out.putNextEntry(new JarEntry("stock/"));
      out.putNextEntry(new JarEntry("stock/Steps.class"));
      Files.copy(folder.resolve("Steps.class"), out);
    }
    return new StockCucumber(jar);
  }

  private static String source() {
    StringBuilder java = new StringBuilder("package stock; public class Steps {\n");
    for (Method method :
        Glue.CLASSES.stream().flatMap(type -> Stream.of(type.getMethods())).toList()) {
      ParameterType type = method.getAnnotation(ParameterType.class);
      if (type != null) {
        java.append(
            "@io.cucumber.java.ParameterType(name = \"%1$s\", value = \"%2$s\") public String %1$sType(String text) { return text; }\n"
                .formatted(method.getName(), StringEscapeUtils.escapeJava(type.value())));
      }
    }
    int number = 0;
    for (Entry step : Catalogue.standard().entries()) {
      long values = step.expression().chars().filter(letter -> letter == '{').count();
      StringJoiner parameters = new StringJoiner(", ");
      IntStream.range(0, (int) values).forEach(i -> parameters.add("String value" + i));
      if (step.expression().endsWith(":")) {
        parameters.add(
            (step.example().contains("\"\"\"") ? "String" : DataTable.class.getName()) + " below");
      }
      java.append(
          "@io.cucumber.java.en.Given(\"%s\") public void step%d(%s) {}\n"
              .formatted(StringEscapeUtils.escapeJava(step.expression()), number++, parameters));
    }
    return java.append("}\n").toString();
  }

  Processes.Launch run(Path specs) {
    return new Processes.Launch(
        List.of(
            Path.of(System.getProperty("java.home"), "bin/java").toString(),
            "-jar",
            jar.toString(),
            "--glue",
            "stock",
            "--plugin",
            "io.qameta.allure.cucumber7jvm.AllureCucumber7Jvm",
            specs.toString()),
        "");
  }
}
