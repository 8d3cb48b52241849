package org.numaspec.run;

import io.cucumber.core.exception.CucumberException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import org.numaspec.backend.BackendFailure;
import org.numaspec.report.result.Problem;
import org.numaspec.report.result.ProblemKind;
import org.numaspec.steps.catalogue.Catalogue;
import org.numaspec.steps.catalogue.Sentence;
import org.numaspec.value.BadInput;
import org.numaspec.value.Mismatch;
import org.opentest4j.TestAbortedException;

/** Turns whatever a step threw into a problem in the user's terms. */
final class Diagnosis {
  private Diagnosis() {}

  static Problem undefined(Job job, int line) {
    return of(Catalogue.standard().undefined(source(job, line)), job, line);
  }

  static Problem of(Throwable thrown, Job job, int line) {
    if (thrown instanceof Mismatch mismatch) {
      return new Problem(
          kind(mismatch),
          line,
          source(job, line),
          "",
          mismatch.expected(),
          mismatch.found(),
          mismatch.why());
    }
    if (thrown instanceof BadInput mistake) {
      boolean inSpec =
          mistake.line() > 0 && mistake.file().equals(Optional.of(job.subject().file()));
      return problem(
          ProblemKind.BROKEN_SPEC,
          job,
          inSpec ? mistake.line() : line,
          inSpec ? mistake.reason() : message(mistake));
    }
    if (thrown instanceof TestAbortedException) {
      return problem(ProblemKind.CANNOT_RUN, job, line, message(thrown));
    }
    if (thrown instanceof BackendFailure) {
      return problem(ProblemKind.BACKEND_FAILURE, job, line, message(thrown));
    }
    // Steps of the user's own assert with any library.
    if (thrown instanceof AssertionError) {
      return problem(ProblemKind.WRONG_VALUE, job, line, message(thrown));
    }
    if (thrown instanceof CucumberException) {
      return ofCucumber(thrown, job, line);
    }
    return internal(thrown, job, line);
  }

  private static Problem ofCucumber(Throwable thrown, Job job, int line) {
    Throwable root = thrown;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof BadInput) {
      return of(root, job, line);
    }
    try {
      // Unlike Cucumber, the catalogue tells of a missing or unwanted table without naming Java.
      job.stepAt(line)
          .filter(step -> Catalogue.standard().find(step.text()).isPresent())
          .ifPresent(Catalogue.standard()::requireWellFormed);
    } catch (BadInput mistake) {
      return of(mistake, job, line);
    }
    return internal(thrown, job, line);
  }

  private static Problem internal(Throwable thrown, Job job, int line) {
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    return problem(
        ProblemKind.INTERNAL_ERROR,
        job,
        line,
        "this is a fault in the code of a step, not in the spec:\n" + trace);
  }

  private static ProblemKind kind(Mismatch mismatch) {
    return switch (mismatch.kind()) {
      case WRONG_PLACEMENT -> ProblemKind.WRONG_PLACEMENT;
      case UNEXPECTED_KILL -> ProblemKind.UNEXPECTED_KILL;
      case REFUSED_CALL -> ProblemKind.REFUSED_CALL;
      case WRONG_VALUE -> ProblemKind.WRONG_VALUE;
    };
  }

  private static Problem problem(ProblemKind kind, Job job, int line, String message) {
    return Problem.of(kind, line, source(job, line), message);
  }

  private static String source(Job job, int line) {
    return job.stepAt(line).map(Sentence::text).orElse("");
  }

  private static String message(Throwable thrown) {
    String message = thrown.getMessage();
    return message == null || message.isBlank()
        ? thrown.getClass().getSimpleName()
        : message.strip();
  }
}
