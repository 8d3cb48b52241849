package org.numaspec.steps;

import static org.numaspec.steps.match.Wording.quoted;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.numaspec.kernel.alloc.Request;
import org.numaspec.value.BadInput;
import org.numaspec.value.Errno;
import org.numaspec.value.IdSet;
import org.numaspec.value.Mismatch;
import org.numaspec.value.Mismatch.Kind;
import org.numaspec.value.Outcome;
import org.numaspec.value.Outcome.Cause;
import org.numaspec.value.Outcome.Death;

/** Calls on a kernel. A refusal or death waits for the next step, which expects it or fails. */
final class KernelCalls implements Calls {
  private final Boot boot;
  private final Ids ids;
  private final Position position;
  private final TaskNames tasks;
  private final List<Death> unexpectedDeaths = new ArrayList<>();
  private boolean unexpectedError;
  private @Nullable Call last;

  private record Call(String name, int line, IdSet nodes, Outcome outcome) {}

  KernelCalls(Position position, TaskNames tasks, Ids ids, Boot boot) {
    this.position = position;
    this.tasks = tasks;
    this.ids = ids;
    this.boot = boot;
  }

  static String fate(Cause cause) {
    return cause == Cause.SIGBUS ? "killed by SIGBUS" : "killed for lack of memory";
  }

  @Override
  public boolean make(Request request) {
    Outcome outcome = request.call().apply(boot.linux().orElseThrow());
    last = new Call(request.name(), request.line(), request.nodes(), outcome);
    unexpectedError = outcome.error().isPresent();
    if (!unexpectedError) {
      request.ifAccepted().run();
    }
    unexpectedDeaths.addAll(outcome.deaths());
    unexpectedDeaths.forEach(death -> tasks.end(death.task(), "was " + fate(death.cause())));
    return outcome.isOk();
  }

  @Override
  public Outcome lastOutcome() {
    return last == null ? Outcome.OK : last.outcome();
  }

  @Override
  public void settle() {
    if (last == null || (!unexpectedError && unexpectedDeaths.isEmpty())) {
      return;
    }
    boolean killed = !unexpectedDeaths.isEmpty();
    String found = describe(last.name(), last.outcome().error(), unexpectedDeaths);
    forget();
    Optional<BadInput> unknownNode = ids.lacking(last.nodes());
    if (!killed && unknownNode.isPresent()) {
      throw position.place(unknownNode.get(), last.line());
    }
    position.blame(last.line());
    throw new Mismatch(
        killed ? Kind.UNEXPECTED_KILL : Kind.REFUSED_CALL,
        last.name() + " succeeds",
        found,
        last.outcome().why());
  }

  private void forget() {
    unexpectedError = false;
    unexpectedDeaths.clear();
  }

  @Override
  public void expectError(Errno expected) {
    Call call = lastCall();
    if (!call.outcome().error().equals(Optional.of(expected))) {
      throw unmet(call, call.name() + " fails with " + expected);
    }
    unexpectedError = false;
  }

  @Override
  public void expectSuccess() {
    Call call = lastCall();
    if (!call.outcome().isOk()) {
      throw unmet(call, call.name() + " succeeds");
    }
  }

  /** One thread's death stands for those of its whole process. */
  @Override
  public void expectDeath(String task, Cause cause) {
    tasks.known(task);
    Call call = lastCall();
    if (!call.outcome().deaths().contains(new Death(task, cause))) {
      throw unmet(call, quoted(task) + " is " + fate(cause));
    }
    unexpectedDeaths.removeIf(death -> tasks.inOneProcess(death.task(), task));
  }

  private Call lastCall() {
    if (last == null) {
      throw new BadInput("no action comes before this step");
    }
    return last;
  }

  private Mismatch unmet(Call call, String expected) {
    forget();
    Outcome outcome = call.outcome();
    Kind bad = outcome.deaths().isEmpty() ? Kind.REFUSED_CALL : Kind.UNEXPECTED_KILL;
    return new Mismatch(
        outcome.isOk() ? Kind.WRONG_VALUE : bad,
        expected,
        describe(call.name(), outcome.error(), outcome.deaths()),
        outcome.why());
  }

  private static String describe(String call, Optional<Errno> error, List<Death> deaths) {
    StringJoiner text = new StringJoiner(", and ").setEmptyValue(call + " succeeds");
    error.ifPresent(errno -> text.add(call + " fails with " + errno));
    deaths.forEach(death -> text.add(quoted(death.task()) + " is " + fate(death.cause())));
    return text.toString();
  }
}
