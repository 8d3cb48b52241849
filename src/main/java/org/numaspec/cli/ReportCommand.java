package org.numaspec.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.numaspec.report.AllureResults;
import org.numaspec.report.Coverage;
import org.numaspec.report.Publication;
import org.numaspec.report.result.ScenarioResult;
import org.numaspec.report.result.Subject;
import org.numaspec.run.Shard;
import org.numaspec.value.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code numaspec report}. */
@Command(description = "Make one report from the results of earlier runs, such as shards.")
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", arity = "1..*", description = "The --out folder of a run.")
  private List<Path> folders = new ArrayList<>();

  @Mixin private OutputOptions output;

  private record Found(ScenarioResult brief, AllureResults source) {}

  @Override
  public Integer call() {
    Surroundings surroundings = Program.surroundings(spec);
    Map<String, Found> latest = new HashMap<>();
    Set<Shard> shards = new HashSet<>();
    for (Path folder : folders) {
      AllureResults source = AllureResults.in(folder);
      if (!source.exists()) {
        throw new BadInput(folder.toString(), 0, "there are no results of numaspec run here");
      }
      source.shard().map(Shard::parse).ifPresent(shards::add);
      // A scenario that was run again counts once, with its later result.
      source
          .briefs()
          .forEach(
              brief ->
                  latest.merge(
                      brief.id(),
                      new Found(brief, source),
                      (one, other) ->
                          other.brief.startMillis() >= one.brief.startMillis() ? other : one));
    }
    List<ScenarioResult> results =
        latest.values().stream()
            .map(Found::brief)
            .sorted(
                Comparator.comparing(
                    ScenarioResult::subject,
                    Comparator.comparing(Subject::file)
                        .thenComparingInt(Subject::line)
                        .thenComparing(Subject::machine)))
            .toList();
    Coverage coverage = new Coverage("", missing(shards));
    Path report;
    try (Publication publication = output.open()) {
      latest.forEach((id, found) -> publication.add(found.source.read(id)));
      report = publication.finish(results, coverage);
    }
    results.forEach(surroundings.console()::show);
    int verdict = surroundings.conclude(results, coverage, report);
    Optional<String> caveat = coverage.caveat();
    if (caveat.isPresent()) {
      throw new BadInput("the report is incomplete: " + caveat.get());
    }
    return verdict;
  }

  private static List<String> missing(Set<Shard> shards) {
    return shards.stream()
        .map(Shard::count)
        .distinct()
        .sorted()
        .flatMap(
            count -> IntStream.rangeClosed(1, count).mapToObj(index -> new Shard(index, count)))
        .filter(shard -> !shards.contains(shard))
        .map(Shard::toString)
        .toList();
  }
}
