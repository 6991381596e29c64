package ptypes.cli.command;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code ptypes completion}. */
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh.",
    optionListHeading = "%nOptions:%n",
    footerHeading = "%nExamples:%n",
    footer = "  source <(ptypes completion)")
final class CompletionCommand implements Runnable {
  @ParentCommand Ptypes parent;
  @Spec CommandSpec spec;
  @Mixin HelpOption help;

  @Override
  public void run() {
    parent.terminal.print(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
  }
}
