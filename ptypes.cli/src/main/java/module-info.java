import org.jspecify.annotations.NullMarked;

/** The {@code ptypes} command, which imports into, queries and looks after any store. */
@NullMarked
module ptypes.cli {
  requires static org.jspecify;
  requires jdk.httpserver;
  requires ptypes.api;
  requires ptypes.collections;
  requires ptypes.mmap;
  requires ptypes.pkgutil;
  requires ptypes.text;
  requires java.sql;
  requires org.jline.reader;
  // JLine hears of Ctrl-C through its class Signal.
  requires jdk.unsupported;
  requires info.picocli;
  requires de.siegmar.fastcsv;
  requires tools.jackson.core;

  opens ptypes.cli.command to
      info.picocli;

  uses ptypes.api.spi.TypeProvider;
}
