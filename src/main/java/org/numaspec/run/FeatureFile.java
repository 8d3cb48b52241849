package org.numaspec.run;

import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.numaspec.report.io.Escape;
import org.numaspec.report.result.Problem;
import org.numaspec.report.result.ProblemKind;
import org.numaspec.report.result.ScenarioResult;
import org.numaspec.report.result.Subject;
import org.numaspec.steps.catalogue.Spec;
import org.numaspec.steps.catalogue.Specs;
import org.numaspec.text.Text;
import org.numaspec.value.BadInput;

/** A feature file, decoded and parsed. One that cannot be has a problem in place of scenarios. */
record FeatureFile(String name, List<Job> jobs, Optional<ScenarioResult> failure) {
  private static final int LONGEST_SOURCE = 120;

  static FeatureFile read(Path path) {
    String name = nameOf(path);
    String text = "";
    try {
      text = Text.read(path, name);
      Outline outline = new Outline(name, text);
      List<Spec> specs = Specs.parse(name, text, outline::read);
      URI uri = path.toAbsolutePath().normalize().toUri();
      Map<String, Integer> seen = new HashMap<>();
      List<Job> jobs = new ArrayList<>();
      for (Spec spec : specs) {
        int occurrence = seen.merge(spec.name(), 1, Integer::sum) - 1;
        jobs.add(
            new Job(
                spec,
                new Subject(
                    name, spec.line(), outline.title(), spec.name(), occurrence, spec.tags(), ""),
                outline,
                uri));
      }
      return new FeatureFile(name, jobs, Optional.empty());
    } catch (BadInput mistake) {

      Problem problem =
          Problem.of(
              ProblemKind.BROKEN_SPEC,
              mistake.line(),
              lineOf(text, mistake.line()),
              inPlainWords(mistake.reason())
                  + (name.endsWith(".feature") || mistake.line() != 1
                      ? ""
                      : ". If this is a machine, name it in a spec: Given the machine described in \""
                          + name
                          + '"'));
      return new FeatureFile(
          name, List.of(), Optional.of(ScenarioResult.unreadable(name, problem)));
    }
  }

  private static String lineOf(String text, int line) {
    String source = line < 1 ? "" : text.lines().skip(line - 1L).findFirst().orElse("").strip();
    return Escape.cut(source, LONGEST_SOURCE);
  }

  /** The parser lists the tokens that it could have taken, which helps nobody. */
  private static String inPlainWords(String error) {
    if (error.startsWith("inconsistent cell count")) {
      return "this row has a different number of cells from the first row of its table. Each row starts and ends with |";
    }
    if (error.startsWith("unexpected end of file")) {
      return error.contains("#DocStringSeparator")
          ? "the file ends inside a doc string. Close it with \"\"\""
          : "the file ends after tags that no scenario follows";
    }
    if (error.startsWith("expected:")) {
      return error.contains("#FeatureLine")
          ? "a feature file starts with \"Feature:\""
          : "this line is not a step, a table row or a heading that fits here. "
              + Outline.HOW_STEPS_START;
    }
    return error;
  }

  /** From the working directory if it is below it, so that one file has one name. */
  private static String nameOf(Path path) {
    Path here = Path.of("").toAbsolutePath();
    Path absolute = path.toAbsolutePath().normalize();
    boolean below = absolute.startsWith(here) && here.getParent() != null;
    return (below ? here.relativize(absolute) : path.normalize())
        .toString()
        .replace(File.separatorChar, '/');
  }
}
