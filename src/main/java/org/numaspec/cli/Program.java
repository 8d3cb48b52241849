package org.numaspec.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The top-level command, which only leads to the others. */
@Command(
    name = "numaspec",
    description = "Says where Linux places pages on a NUMA machine, and why.",
    synopsisSubcommandLabel = "COMMAND",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Every scenario holds.",
      "1:An expectation is not met.",
      "2:A spec, a machine file or the command line is wrong, or nothing ran."
    })
final class Program implements Callable<Integer> {
  private final Surroundings surroundings;

  @Spec private CommandSpec spec;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      description = "Show the version.")
  private boolean version;

  Program(Surroundings surroundings) {
    this.surroundings = surroundings;
  }

  static Surroundings surroundings(CommandSpec command) {
    return ((Program) command.root().userObject()).surroundings;
  }

  static String version() {
    return Objects.requireNonNullElse(
        Program.class.getPackage().getImplementationVersion(), "unreleased");
  }

  @Override
  public Integer call() {
    if (version) {
      surroundings.out().println("numaspec " + version());
      return 0;
    }
    spec.commandLine().usage(surroundings.err(), spec.commandLine().getColorScheme());
    return Main.WRONG;
  }
}
