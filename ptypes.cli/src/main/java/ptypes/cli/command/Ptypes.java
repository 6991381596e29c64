package ptypes.cli.command;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;
import ptypes.api.StorageException;
import ptypes.cli.console.ClosedPipe;
import ptypes.cli.console.Failure;
import ptypes.cli.console.Terminal;
import ptypes.cli.export.Pointer;
import tools.jackson.core.JacksonException;

/** The top command, and the exit status of all of them. */
@Command(
    name = "ptypes",
    description = "Import into, query and look after ptypes stores.",
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "%nCommands:%n",
    optionListHeading = "%nOptions:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ptypes import world.ptypes cities.csv --key name",
      "  ptypes query world.ptypes 'SELECT count(*) FROM cities'",
      "  ptypes get world.ptypes /cities/Paris/population",
      "  ptypes export world.ptypes /cities --format csv",
      "  ptypes import --help",
      "",
      "The exit status is 0 for success, 1 for a failure and 2 for wrong usage."
    })
public final class Ptypes {
  static final int SUCCESS = 0;
  static final int FAILURE = 1;
  static final int WRONG_USAGE = 2;

  private static final int OPTION_WIDTH = 24;

  private static final List<Class<?>> COMMANDS =
      List.of(
          ImportCommand.class,
          QueryCommand.class,
          GetCommand.class,
          SetCommand.class,
          DeleteCommand.class,
          IndexCommand.class,
          ExportCommand.class,
          BrowseCommand.class,
          SchemaCommand.class,
          InfoCommand.class,
          CheckCommand.class,
          VacuumCommand.class,
          CompactCommand.class,
          BackupCommand.class,
          CompletionCommand.class,
          HelpCommand.class);

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      order = 100,
      description = "Load stored types from the jars in this folder.")
  @Nullable Path plugins;

  @Mixin HelpOption help = new HelpOption();

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      order = 102,
      description = "Show the version.")
  boolean version;

  final Terminal terminal;

  private Ptypes(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Runs a command line and returns its exit status. */
  public static int run(Terminal terminal, String... arguments) {
    StringWriter help = new StringWriter();
    CommandLine line =
        withCommands(new CommandLine(new Ptypes(terminal)), arguments)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setUsageHelpLongOptionsMaxWidth(OPTION_WIDTH)
            .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
            .setOut(new PrintWriter(help))
            .registerConverter(Pointer.class, Ptypes::pointer)
            .setParameterExceptionHandler((e, _) -> wrongUsage(terminal, e))
            .setExecutionExceptionHandler((e, _, _) -> failed(terminal, e));
    line.getCommandSpec().versionProvider(Ptypes::version);
    try {
      int status = line.execute(arguments);
      if (!help.toString().isEmpty()) {
        terminal.print(help.toString());
      }
      return status;
    } catch (Failure | OutOfMemoryError e) {
      return failed(terminal, e);
    }
  }

  /** Reading a command's options takes time, so a command that works on a store is added alone. */
  private static CommandLine withCommands(CommandLine line, String... arguments) {
    String wanted = (arguments.length == 0 ? "" : arguments[0]) + "Command";
    for (Class<?> command : COMMANDS) {
      if (command.getSimpleName().equalsIgnoreCase(wanted)
          && StoreCommand.class.isAssignableFrom(command)
          && command.getAnnotation(Command.class).name().equals(arguments[0])) {
        return line.addSubcommand(command);
      }
    }
    COMMANDS.forEach(line::addSubcommand);
    return line;
  }

  private static Pointer pointer(String text) {
    try {
      return Pointer.parse(text);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  private static String[] version() throws IOException {
    Properties build = new Properties();
    try (InputStream in = Ptypes.class.getResourceAsStream("version.properties")) {
      build.load(in);
    }
    return new String[] {"ptypes " + build.getProperty("version")};
  }

  private static int wrongUsage(Terminal terminal, ParameterException mistake) {
    CommandLine line = mistake.getCommandLine();
    StringWriter text = new StringWriter();
    PrintWriter message = new PrintWriter(text);
    message.println(mistake.getMessage());
    UnmatchedArgumentException.printSuggestions(mistake, message);
    message.print("Usage: " + line.getHelp().synopsis("Usage: ".length()));
    message.print("Try '" + line.getCommandSpec().qualifiedName() + " --help'.");
    terminal.tell(text.toString());
    return WRONG_USAGE;
  }

  static int failed(Terminal terminal, Throwable cause) {
    switch (cause) {
      case ClosedPipe _ -> {
        return SUCCESS;
      }
      case JacksonException wrapper when wrapper.getCause() instanceof RuntimeException inner -> {
        return failed(terminal, inner);
      }
      case Failure _, StorageException _ -> terminal.tell(String.valueOf(cause.getMessage()));
      case OutOfMemoryError _ ->
          terminal.tell("out of memory; allow more, as with JAVA_OPTS=-Xmx4g");
      default -> {
        // Not the user's mistake, so the trace is what a report of it needs.
        StringWriter trace = new StringWriter();
        cause.printStackTrace(new PrintWriter(trace));
        terminal.tell("internal error: " + trace.toString().strip());
      }
    }
    return FAILURE;
  }
}
