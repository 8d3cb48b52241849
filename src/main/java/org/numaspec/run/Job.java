package org.numaspec.run;

import java.net.URI;
import java.util.Optional;
import org.numaspec.backend.Backend;
import org.numaspec.report.result.Subject;
import org.numaspec.steps.Position;
import org.numaspec.steps.RunSettings;
import org.numaspec.steps.catalogue.Sentence;
import org.numaspec.steps.catalogue.Spec;

/** One scenario to run, on one machine under test if it asks for that. */
record Job(Spec spec, Subject subject, Outline outline, URI uri) {
  private static final String UNDER_TEST = "the machine under test";

  boolean wantsMachine() {
    return spec.sentences().stream().anyMatch(step -> step.text().equals(UNDER_TEST));
  }

  RunSettings settings(Backend backend, Position position) {
    String machine = subject.machine();
    return RunSettings.of(backend, machine.isEmpty() ? null : machine, position);
  }

  Job on(String machine) {
    return new Job(
        spec,
        new Subject(
            subject.file(),
            subject.line(),
            subject.feature(),
            subject.name(),
            subject.occurrence(),
            subject.tags(),
            machine),
        outline,
        uri);
  }

  /** Any line of a scenario selects it, so that the place of a failure can be pasted back. */
  boolean isAt(int line) {
    return line == subject.line()
        || outline.heads(line, subject.line())
        || stepAt(line).isPresent();
  }

  /** The step on this line, or whose table or doc string holds it. */
  Optional<Sentence> stepAt(int line) {
    return spec.sentences().stream()
        .filter(step -> step.line() <= line && line <= lastLine(step))
        .findFirst();
  }

  private static int lastLine(Sentence step) {
    int last =
        step.rowLines().isEmpty() ? step.line() : step.rowLines().get(step.rowLines().size() - 1);
    return last + step.docString().map(text -> (int) text.lines().count() + 1).orElse(0);
  }
}
