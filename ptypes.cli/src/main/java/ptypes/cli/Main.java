package ptypes.cli;

import ptypes.cli.command.Ptypes;
import ptypes.cli.console.Terminal;

/** The entry point of the {@code ptypes} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(Ptypes.run(Terminal.ofProcess(), arguments));
  }
}
